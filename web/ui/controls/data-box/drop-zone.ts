/** Follows a drag over the data box. Text that is dragged within the box is left to the browser. */
export class DropZone {
  #drag: "in" | "within" | undefined;

  get isTarget(): boolean {
    return this.#drag === "in";
  }

  /** Takes every drag event, and gives what was dropped, if anything. */
  follow(event: DragEvent): File | string | undefined {
    const { type, dataTransfer } = event;
    if (this.#drag === "within" && type !== "dragend") return undefined;
    if (type === "dragover" || type === "drop") event.preventDefault();
    this.#drag = type === "dragstart" ? "within" : type === "dragover" ? "in" : undefined;
    return type === "drop" ? (dataTransfer?.files[0] ?? dataTransfer?.getData("text/plain")) : undefined;
  }
}
