/** The list of contents: it marks the rule in view, and in a narrow window it is a drawer. */
import { placeInView } from "./position.js";

export function enableContents(): void {
  const contents = document.getElementById("contents")!;
  const menu = document.getElementById("menu")!;
  const links = new Map(Array.from(contents.querySelectorAll("a"), (link) => [link.getAttribute("href"), link]));
  const places = [...document.querySelectorAll("main > [id]:not(.tokens)")];
  let current: HTMLAnchorElement | undefined;

  const showCurrent = (): void => {
    if (!current?.checkVisibility()) return;
    const [{ top, bottom }, frame] = [current.getBoundingClientRect(), contents.getBoundingClientRect()];
    if (top < frame.top || bottom > frame.bottom) contents.scrollTop += top - frame.top - frame.height / 3;
  };
  const setOpen = (isOpen: boolean): void => {
    contents.classList.toggle("open", isOpen);
    menu.setAttribute("aria-expanded", String(isOpen));
    if (isOpen) showCurrent();
  };
  document.addEventListener("click", ({ target }) => {
    if (target === menu) setOpen(!contents.classList.contains("open"));
    else if (!(target instanceof Element && target.closest("nav summary"))) setOpen(false);
  });
  document.addEventListener("keydown", ({ key }) => key === "Escape" && setOpen(false));

  const markCurrent = (): void => {
    // A chapter's heading has no link of its own, and stands for its first rule.
    const place = placeInView(places);
    const link = links.get(`#${place.id}`) ?? links.get(`#${place.nextElementSibling?.id}`);
    if (link === current) return;
    current?.removeAttribute("aria-current");
    current = link;
    link?.setAttribute("aria-current", "location");
    if (!contents.matches(":hover")) showCurrent();
  };
  addEventListener("scroll", markCurrent, { passive: true });
  markCurrent();
}
