/** The settings on `mox`. Like `moxConfig`, they hold for the whole run. */
export interface Settings {
  /** An HTML file that is put into the body before anything is compiled. */
  testTemplatePath: string | undefined;
  /** Where in that HTML compiled elements go. */
  testTemplateAppendSelector: string;
  /** The folder that `getMockData` looks in. */
  mockDataPath: string | undefined;
}

export const CONTAINER_ID = 'mox-container';

export const settings: Settings = {
  testTemplatePath: undefined,
  testTemplateAppendSelector: `#${CONTAINER_ID}`,
  mockDataPath: undefined,
};
