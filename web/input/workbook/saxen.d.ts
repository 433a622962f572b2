declare module "saxen" {
  type Decode = (text: string) => string;
  type Attributes = () => Record<string, string>;
  export class Parser {
    on(event: "openTag", listener: (name: string, attributes: Attributes, decode: Decode) => void): this;
    on(event: "closeTag" | "cdata" | "text", listener: (text: string, decode: Decode) => void): this;
    write(xml: string): this;
    end(): void;
  }
}
