/** The package has no types. These cover the part of it that is used. */
declare module "railroad-diagrams" {
  /** An SVG element. */
  export interface Shape {
    readonly tagName: string;
    readonly attrs: Readonly<Record<string, string | number>>;
    readonly children: Shape[] | string;
    addTo(parent: Shape): Shape;
  }

  /** A stretch of track, which is left at the height at which it is entered. */
  export interface Track extends Shape {
    width: number;
    /** How far it reaches above and below that height. */
    up: number;
    down: number;
    /** Whether a sequence puts 10 pixels of rail on either side. */
    needsSpace?: boolean;
    /** Draws it into its own `children`, from a point on and stretched to a width. */
    format(x: number, y: number, width: number): Track;
  }

  const railroad: {
    Diagram: ((...items: Track[]) => Shape & { format(vertical: number, horizontal: number): Shape }) & {
      INTERNAL_ALIGNMENT: "left" | "center" | "right";
    };
    Sequence: new (items: Track[]) => Track;
    Choice: new (straight: number, items: Track[]) => Track;
    Optional(item: Track): Track;
    OneOrMore(item: Track, back?: Track): Track;
    Terminal(text: string): Track;
    NonTerminal(text: string): Track;
    Skip(): Track;
  };
  export default railroad;
}
