describe('related items in the dialect json-server', () => {
  const get = async (url) => (await mox.settle(mox.inject('$http').get(url))).data;
  const dialect = 'json-server';

  describe('of resources side by side', () => {
    beforeEach(() => {
      mox
        .backend(() => {
          Facade.resource({ name: 'post', url: '/posts', dialect }).addItems([
            { id: 1 },
            { id: 2 },
          ]);
          Facade.resource({ name: 'comment', url: '/comments', dialect }).addItems([
            { id: 5, postId: 1 },
            { id: 6, postId: 9 },
          ]);
        })
        .run();
    });

    it('are embedded by the name of their key', async () =>
      expect(await get('/posts?_embed=comments')).toEqual([
        { id: 1, comments: [{ id: 5, postId: 1 }] },
        { id: 2, comments: [] },
      ]));

    it('are expanded where the parent exists', async () =>
      expect(await get('/comments?_expand=post')).toEqual([
        { id: 5, postId: 1, post: { id: 1 } },
        { id: 6, postId: 9 },
      ]));

    it('are empty for an unknown resource', async () =>
      expect(await get('/posts/2?_embed=likes&_expand=author')).toEqual({ id: 2, likes: [] }));
  });

  it('go by the foreign key of a child resource', async () => {
    mox
      .backend(() => {
        const posts = Facade.resource({ name: 'post', url: '/posts', dialect });
        posts.addItem({ id: 1 });
        posts
          .resource({ name: 'reply', url: '/replies', foreignKey: 'to' })
          .addItem({ id: 5, to: 1 });
      })
      .run();
    expect(await get('/posts/1?_embed=replies')).toEqual({ id: 1, replies: [{ id: 5, to: 1 }] });
    expect(await get('/posts/1/replies?_expand=post')).toEqual([{ id: 5, to: 1, post: { id: 1 } }]);
  });
});
