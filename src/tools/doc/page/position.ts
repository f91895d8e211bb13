/**
 * Takes the reader to the right place after a link, Back, a reload or a change of width. A browser cannot: it goes by
 * pixels from the top of the page, and an entry has only an estimated height until it comes near the window. So a position
 * is kept in the history as an element and a distance from it, and what lies around that element is laid out before the
 * page is scrolled there.
 */
import { orElse } from "../../../library/or-else.js";
import { countLeading } from "../../../syntax/source.js";

interface Position {
  readonly id: string;
  /** Of the element's top from the window's. */
  readonly top: number;
}

/** In heights of the window: farther than a browser looks for entries to lay out. */
const REACH = 3;
/** Safari throws if the history is changed more than ten times a second. */
const SAVE_DELAY_MS = 150;

const topOf = (element: Element): number => element.getBoundingClientRect().top;

/** Where a link puts its target: just below the bar. */
const readingLine = (): number => parseFloat(getComputedStyle(document.documentElement).scrollPaddingTop);

/** The last that starts above the reading line, or hardly below it. */
export function placeInView(places: readonly Element[]): Element {
  const line = readingLine() + 40;
  return places[countLeading(places, (place) => topOf(place) <= line) - 1] ?? places[0];
}

export function enablePosition(): void {
  const places = [...document.querySelectorAll("main > [id]")];
  let timer: number | undefined;
  const save = (): void => {
    clearTimeout(timer);
    const place = placeInView(places);
    history.replaceState({ id: place.id, top: topOf(place) } satisfies Position, "");
  };
  const saveSoon = (): void => {
    clearTimeout(timer);
    timer = setTimeout(save, SAVE_DELAY_MS);
  };

  addEventListener("scroll", saveSoon, { passive: true });
  addEventListener("popstate", () => (history.state || location.hash ? restore() : scrollTo(0, 0)));
  let width = innerWidth;
  addEventListener("resize", () => {
    // A phone changes the height as the reader scrolls.
    if (width !== innerWidth) restore();
    width = innerWidth;
  });
  // Safari scrolls to the address's anchor once more, right after this event.
  addEventListener("pageshow", () => {
    clearTimeout(timer);
    setTimeout(restore);
  });
  document.addEventListener("click", (event) => {
    const href = event.target instanceof Element && event.target.closest("a")?.getAttribute("href");
    if (!href || event.ctrlKey || event.metaKey || event.shiftKey || event.altKey) return;
    event.preventDefault();
    save();
    location.assign(href);
    // A link to the address that the page already has may keep its state.
    history.replaceState(null, "");
    restore();
  });
  restore();
}

/** Goes to where the reader was at this point of the history, or else to what the address names. */
function restore(): void {
  // In Safari a point of the history does not inherit this from the one before.
  history.scrollRestoration = "manual";
  const saved = history.state as Position | null;
  const known = saved && document.getElementById(saved.id);
  const element = known ?? document.getElementById(orElse(() => decodeURIComponent(location.hash.slice(1)), ""));
  if (!element) return;
  layOutAround(element.closest("main > *") ?? element);
  // A reload closes folds, so the place may be gone.
  const isInside = known && saved.top + element.getBoundingClientRect().height > 0;
  if (isInside) scrollBy(0, topOf(element) - saved.top);
  else element.scrollIntoView();
}

/** Only what is above a place can move it. What is below decides whether the page is long enough to scroll there. */
function layOutAround(place: Element): void {
  place.classList.add("near");
  for (const side of ["previousElementSibling", "nextElementSibling"] as const) {
    let covered = 0;
    for (let next = place[side]; next && covered < REACH * innerHeight; next = next[side]) {
      next.classList.add("near");
      covered += next.getBoundingClientRect().height;
    }
  }
}
