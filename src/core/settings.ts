/** The settings that are properties of `mox`. They are not reset between specs. */
export interface Settings {
  /** An HTML file that is put into the body before anything is compiled. */
  testTemplatePath: string | undefined;
  /** The selector of the element in `testTemplatePath` to which compiled elements are appended. */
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
