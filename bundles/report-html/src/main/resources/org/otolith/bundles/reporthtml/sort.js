// Lets the reader sort a table by any column. Cells without a value stay last.
for (const heading of document.querySelectorAll("table.sortable th")) {
  const button = document.createElement("button");
  button.append(...heading.childNodes);
  heading.append(button);
  button.addEventListener("click", () => {
    const sign = heading.ariaSort === "ascending" ? -1 : 1;
    for (const other of heading.parentNode.cells) other.ariaSort = null;
    heading.ariaSort = sign > 0 ? "ascending" : "descending";
    const body = heading.closest("table").tBodies[0];
    const keyed = [...body.rows].map((row) => {
      const cell = row.cells[heading.cellIndex];
      const key = "key" in cell.dataset ? Number(cell.dataset.key) : cell.textContent;
      const rank = key === "" || Number.isNaN(key) ? 2 : typeof key === "string" ? 1 : 0;
      return { row, key, rank };
    });
    const order = (a, b) =>
      a.rank === 1 ? a.key.localeCompare(b.key, "en", { numeric: true }) : a.key - b.key;
    keyed.sort((a, b) => a.rank - b.rank || sign * order(a, b) || 0);
    body.append(...keyed.map((each) => each.row));
  });
}
