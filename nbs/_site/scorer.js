// The order of search results: a public name that is the query, the how-to pages, and the rest.
var Scorer = {
  score: ([page, , , , score]) => {
    const query = new URLSearchParams(location.search).get("q");
    if (page === `reference/${query}`) return score + 2000;
    return /^(howto\/|tutorial)/.test(page) ? score + 1000 : score;
  },
  // Sphinx's own weights, which a scorer must restate.
  objNameMatch: 11, objPartialMatch: 6, objPrio: { 0: 15, 1: 5, 2: -5 }, objPrioDefault: 0,
  title: 15, partialTitle: 7, term: 5, partialTerm: 2,
};
