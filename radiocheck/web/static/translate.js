// Served as the end of /words.js, after the words themselves. The twin of `label` in core/labels.py.
window.t = (text, values = {}) => {
  const forms = window.WORDS[text];
  let wording = values.plural && values.n !== 1 ? values.plural : text;
  if (forms) {
    const form = { one: 0, few: 1, other: 1, many: 2 }[new Intl.PluralRules("ru").select(values.n)];
    wording = forms[values.plural && forms.length > 1 ? form : 0];
  }
  return wording.replace(/\{(\w+)\}/g, (whole, name) => values[name] ?? whole);
};
