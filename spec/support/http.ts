/** Makes one request through $http, flushes, and gives the response, failed or not. */
function send(method, url, data, config) {
  let response;
  const keep = (result) => (response = result);
  mox
    .inject('$http')({ method, url, data, ...config })
    .then(keep, keep);
  mox.inject('$httpBackend').flush();
  return response;
}
