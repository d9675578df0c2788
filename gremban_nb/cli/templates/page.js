// Switches between the levels or times, lists the members, and finds nodes.
// Names only ever become text nodes, so nothing in them is interpreted.
const { nodes, views, colours, shown, overTime, measure, outside } = JSON.parse(document.getElementById("data").textContent);
const [search, picker, slider, count, hits, members] =
  ["search", "view", "slider", "count", "hits", "members"].map(id => document.getElementById(id));
const LISTED_AT_ONCE = 500, MOST_HITS = 20, UNFOLDED_UP_TO = 200;
let current = shown, matches = [];

function element(tag, ...children) {
  const made = document.createElement(tag);
  made.append(...children);
  return made;
}

function groupName(view, group) {
  if (group < 0) return outside;
  return view.word + " " + group + (view.names[group] ? ` (${view.names[group]})` : "");
}

const sureness = (view, row) => view.confidence[row] === null ? "" : (view.confidence[row] / 100).toFixed(2);

function listSome(list, view, rows) {
  const next = rows.slice(list.children.length, list.children.length + LISTED_AT_ONCE);
  list.append(...next.map(row =>
    element("li", element("span", nodes[view.nodes[row]]), " ", element("small", sureness(view, row)))));
  if (list.children.length < rows.length) {
    const more = element("button", `More: ${(rows.length - list.children.length).toLocaleString("en")} to go`);
    more.onclick = () => { more.remove(); listSome(list, view, rows); };
    list.after(more);
  }
}

function listMembers() {
  const view = views[current], groups = new Map();
  view.groups.forEach((group, row) => (groups.get(group) ?? groups.set(group, []).get(group)).push(row));
  members.replaceChildren(overTime ? element("p", element("b", view.title)) : "");
  for (const [group, rows] of groups) {
    const swatch = element("i"), list = element("ol");
    swatch.style.background = colours[group] ?? "transparent";
    const title = `${groupName(view, group)}: ${rows.length.toLocaleString("en")}`;
    const box = element("details", element("summary", swatch, title), list);
    box.ontoggle = () => { if (box.open && !list.children.length) listSome(list, view, rows); };
    if (view.nodes.length <= UNFOLDED_UP_TO) { box.open = true; box.ontoggle(); }
    members.append(box);
  }
}

function placeOf(view, node) {
  const row = view.nodes.indexOf(node);
  return { row, name: row < 0 ? "absent" : groupName(view, view.groups[row]) };
}

// A node's group at each level, or in each stretch of time.
function pathOf(node) {
  const steps = [];
  for (const view of views) {
    const { name } = placeOf(view, node), last = steps.at(-1);
    if (overTime && last?.name === name) last.until = view.short;
    else steps.push({ name, since: view.short });
  }
  return steps.map(step => `${step.since}${step.until ? " to " + step.until : ""}: ${step.name}`).join(" → ");
}

function listHits() {
  const view = views[current];
  hits.replaceChildren(...matches.slice(0, MOST_HITS).map(node => {
    const { row, name } = placeOf(view, node), sure = row < 0 ? "" : sureness(view, row);
    const now = `${views.length > 1 ? view.short + ": " : ""}${name}${sure && `, ${measure} ${sure}`}`;
    return element("li", element("b", nodes[node]), element("div", now), views.length > 1 ? element("small", pathOf(node)) : "");
  }));
}

const plain = text => text.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase().trim();
const wordsOf = text => text.split(/[^\p{L}\p{N}]+/u).filter(Boolean);
let plainNames;

// The very name comes first, then its words in any order, then beginnings, then any part.
function rank(name, query, wanted) {
  if (name === query) return 0;
  if (!wanted.length || !wanted.every(word => name.includes(word))) return name.includes(query) ? 3 : -1;
  const own = wordsOf(name);
  if (wanted.every(word => own.includes(word))) return 1;
  return wanted.every(word => own.some(each => each.startsWith(word))) ? 2 : 3;
}

search.oninput = () => {
  plainNames ??= nodes.map(plain);
  const query = plain(search.value), wanted = wordsOf(query);
  const ranks = query ? plainNames.map(name => rank(name, query, wanted)) : [];
  matches = [...ranks.keys()].filter(node => ranks[node] >= 0);
  matches.sort((a, b) => ranks[a] - ranks[b] || nodes[a].length - nodes[b].length);
  const cut = matches.length > MOST_HITS ? `, of which these are the closest ${MOST_HITS}` : "";
  count.textContent = query && `${matches.length.toLocaleString("en")} found${cut}`;
  listHits();
  if (count.getBoundingClientRect().top < search.getBoundingClientRect().bottom) count.scrollIntoView();
};

function show(number) {
  current = Number(number);
  for (const control of [picker, slider]) if (control) control.value = current;
  for (const part of document.querySelectorAll("[data-view]")) part.hidden = Number(part.dataset.view) !== current;
  for (const bar of document.querySelectorAll("[data-show]")) bar.ariaPressed = Number(bar.dataset.show) === current;
  listMembers();
  listHits();
}

for (const control of [picker, slider]) if (control) control.oninput = () => show(control.value);
for (const bar of document.querySelectorAll("[data-show]")) bar.onclick = () => show(bar.dataset.show);
for (const piece of document.querySelectorAll(".bar span")) if (piece.scrollWidth > piece.clientWidth) piece.textContent = "";
show(shown);
