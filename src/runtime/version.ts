/** Which ANTLR this runtime behaves as. Brocket's own tables carry a format version, which is checked as they load. */
export class RuntimeMetaData {
  static readonly VERSION: string = "4.13.2";

  static getRuntimeVersion(): string {
    return RuntimeMetaData.VERSION;
  }

  /** Warns on the console of each version that differs from `VERSION` in its first two numbers. */
  static checkVersion(generatingToolVersion: string | null, compileTimeVersion?: string): void {
    const { VERSION, getMajorMinorVersion } = RuntimeMetaData;
    for (const version of new Set([generatingToolVersion, compileTimeVersion])) {
      if (!version || getMajorMinorVersion(version) === getMajorMinorVersion(VERSION)) continue;
      console.warn(`This parser was made for ANTLR ${version}, and the runtime behaves as ANTLR ${VERSION}.`);
    }
  }

  /** `4.13` for `4.13.2` and for `4.13-SNAPSHOT`. */
  static getMajorMinorVersion(version: string): string {
    return version.split("-")[0].split(".").slice(0, 2).join(".");
  }
}
