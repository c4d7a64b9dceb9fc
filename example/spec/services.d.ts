// Declared once, these type mox.inject, mox.get and setupResults in every spec.
interface MoxServices {
  Analytics: Analytics;
  Patient: PatientResource;
  PatientService: PatientService;
  Session: Session;
}
