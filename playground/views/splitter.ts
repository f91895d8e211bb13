/** Lets a separator be dragged, or moved with the arrow keys. Its parent's `--split` is the first pane's share. */
export function connectSplitter(handle: HTMLElement): void {
  const box = handle.parentElement!;
  const isUpright = handle.ariaOrientation === "vertical";
  const moveTo = (percent: number): void => {
    const share = Math.min(85, Math.max(15, percent));
    handle.ariaValueNow = String(Math.round(share));
    box.style.setProperty("--split", `${share}%`);
  };
  moveTo(Number(handle.ariaValueNow));

  handle.onpointerdown = (event) => {
    event.preventDefault();
    handle.setPointerCapture(event.pointerId);
  };
  handle.onpointermove = ({ pointerId, clientX, clientY }) => {
    if (!handle.hasPointerCapture(pointerId)) return;
    const { left, top, width, height } = box.getBoundingClientRect();
    moveTo(100 * (isUpright ? (clientX - left) / width : (clientY - top) / height));
  };
  handle.onkeydown = ({ key }) => {
    const direction = (isUpright ? ["ArrowLeft", "ArrowRight"] : ["ArrowUp", "ArrowDown"]).indexOf(key);
    if (direction >= 0) moveTo(Number(handle.ariaValueNow) + (direction === 0 ? -5 : 5));
  };
}
