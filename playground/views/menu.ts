/**
 * Makes a `<select>` a menu of commands. A closed list reports every step of the arrow keys as a change, so there the
 * keys only move the selection, and Enter chooses.
 */
export function connectMenu(select: HTMLSelectElement, chosen: (value: string) => void): void {
  let isKeyDown = false;
  const choose = (): void => {
    const { value } = select;
    select.value = "";
    if (value !== "") chosen(value);
  };
  select.onkeydown = select.onkeypress = (event) => {
    if (event.key === "Enter" && select.value !== "") {
      event.preventDefault();
      return choose();
    }
    // A change that the key makes comes before this timer. One that is made in the open list comes after it.
    isKeyDown = event.key !== "Enter";
    setTimeout(() => (isKeyDown = false));
  };
  select.onchange = () => isKeyDown || choose();
  // Choosing the entry that is selected already would be no change.
  select.onblur = select.onpointerdown = ({ target }: Event) => {
    if (target === select) select.value = "";
  };
}
