//! A grammar as its definition has it: `G = (V, Σ, R, S)`, with `V = {S, A}`, `Σ = {a, b}` and `R = { … }`; or with
//! lines such as `Terminals: a, b`. These *statements* stand above the first rule or below the last.

use super::labels;
use super::markup::Markup;
use super::outline::{self, Outline};
use crate::syntax::grammar::names::{self, nonterminal_name};
use crate::syntax::grammar::pins::{Pins, Spacing};
use crate::syntax::grammar::token::Kind;
use crate::syntax::{Span, chars, text};

/// The keys of statements, in lower case and without spaces or marks. A set's members tell which set it is.
const SET_KEYS: &str = "v n t σ ∑ vn vt nt sigma variables variable nonterminals nonterminal nonterminalsymbols terminals \
    terminal terminalsymbols alphabet vocabulary tokens";
const START_KEYS: &str = "s start startsymbol startvariable startingsymbol initial initialsymbol axiom";
const RULES_KEYS: &str = "p r g rules productions productionrules grammar";
const CONNECTIVES: [&str; 3] = ["where", "with", "and"];
/// How many lines from the end the last rule is looked for.
const MAX_FOOTER: usize = 64;

/// What the statements say, by places in the real text.
#[derive(Default)]
pub(super) struct Tuple {
    variables: Vec<Span>,
    terminals: Vec<Span>,
    /// The name after `Start:`, and the components of the tuple of which one may be the start.
    start: Option<Span>,
    components: Vec<Span>,
}

impl Tuple {
    /// The file's own pins, and those that its sets amount to.
    pub fn pins(&self, text: &str, own: &Pins) -> Pins {
        let mut pins = own.clone();
        let bare = self.terminals.iter().map(|&span| &text[span]).filter(|name| !name.starts_with(chars::is_quote));
        let terminals: Vec<String> =
            bare.filter(|name| !chars::is_epsilon(name)).map(|name| chars::canonical(name).into()).collect();
        pins.tokens.extend(terminals.iter().cloned());
        // Some books let V hold the terminals too.
        let variables = self.variables.iter().map(|&span| chars::canonical(&text[span]).into_owned());
        let variables: Vec<String> = variables.filter(|name| !pins.tokens.contains(name)).collect();
        let is_character = |name: &String| chars::cluster_length(name) == name.len();
        if !terminals.is_empty()
            && terminals.iter().all(is_character)
            && !variables.is_empty()
            && variables.iter().all(|name| names::is_letter_name(name))
        {
            pins.notation.get_or_insert(Spacing::Compact);
        }
        pins.nonterminals
            .extend(variables.into_iter().filter(|name| !terminals.is_empty() || name.starts_with(char::is_uppercase)));
        pins
    }

    /// Where it names the start symbol. The `S` of `(V, Σ, R, S)` is none if no rule has that head.
    pub fn start(&self, text: &str, outline: &Outline) -> Option<Span> {
        let is_head = |span: &Span| {
            let name = nonterminal_name(&text[*span]);
            outline.is_head(&name) || outline.bracketed_heads.contains(&name)
        };
        let heads: Vec<Span> = self.components.iter().copied().filter(is_head).collect();
        // In `(V, T, S, P)`, a head `P` is not what is meant.
        let preferred = heads.iter().rfind(|&&span| !matches!(&text[span], "P" | "R"));
        self.start.or(preferred.or(heads.last()).copied())
    }

    pub fn variables(&self) -> Option<Span> {
        Some(self.variables.first()?.to(*self.variables.last()?))
    }
}

/// Marks the statements, and returns what they say if there are any.
pub(super) fn mark(markup: &mut Markup) -> Option<Tuple> {
    let Scanner { tuple: found, covered, separators, .. } = Scanner::run(&markup.plain)?;
    let widened = |spans: &[Span]| spans.iter().map(|&span| markup.widen(span)).collect::<Vec<_>>();
    let tuple = Tuple {
        variables: widened(&found.variables),
        terminals: widened(&found.terminals),
        start: found.start.map(|span| markup.widen(span)),
        components: widened(&found.components),
    };
    let lines = covered.iter().flat_map(|&span| text::lines(&markup.plain[span])).map(chars::trim);
    let lines: Vec<Span> = lines.filter(|line| !line.is_empty()).map(|line| Span::of(&markup.plain, line)).collect();
    let lines = widened(&lines);

    // Each member is a token of its own, so that renaming finds it.
    let mut members = [&tuple.variables[..], &tuple.terminals].concat();
    members.sort_unstable();
    let mut members = members.into_iter().peekable();
    for line in lines {
        let mut from = line.start;
        while let Some(member) = members.next_if(|member| member.end <= line.end) {
            if member.start > from {
                markup.mark(Span::new(from, member.start), Some(Kind::Skipped), "");
            }
            let is_name =
                markup.text[member].starts_with(chars::is_word) || names::bracketed(&markup.text[member]).is_some();
            markup.mark(member, Some(if is_name { Kind::Argument } else { Kind::Skipped }), "");
            from = member.end;
        }
        if from < line.end {
            markup.mark(Span::new(from, line.end), Some(Kind::Skipped), "");
        }
    }
    separators.into_iter().for_each(|span| markup.mark(span, Some(Kind::Terminator), "\n"));
    Some(tuple)
}

/// It works on the plain copy of the text. Each method that takes a `rest` returns what follows that which it read.
struct Scanner<'p> {
    text: &'p str,
    first_head: &'p str,
    tuple: Tuple,
    covered: Vec<Span>,
    /// The commas between rules.
    separators: Vec<Span>,
    /// A tuple or a set in braces has been seen, so this is no file whose rules have `=` or `:` for an arrow.
    is_sure: bool,
    /// The rules stand in braces; and those in the tuple itself, which this bracket will close.
    has_open_brace: bool,
    open_tuple: Option<char>,
}

fn skip_blank(text: &str) -> &str {
    text.trim_start_matches(|c: char| c.is_whitespace() || chars::is_space(c))
}

fn name_length(rest: &str) -> usize {
    let word = || {
        rest.len() - rest.trim_start_matches(|c| chars::is_word(c) || chars::is_prime(c) || "\\-∑".contains(c)).len()
    };
    names::bracketed(rest).map_or_else(word, |(length, _)| length)
}

impl<'p> Scanner<'p> {
    fn run(text: &'p str) -> Option<Self> {
        // 1. Find the first rule's head, and the last rule's arrow.
        let line_before_arrow = |line: &'p str| Some(&line[..outline::find_strong_arrow(line)?]);
        let before = chars::trim(outline::sample(text).find_map(line_before_arrow)?);
        let first_head = match before.rfind(['<', '⟨']) {
            Some(at) if before.ends_with(['>', '⟩']) => &before[at..],
            _ => before.rsplit(|c| chars::is_space(c) || "{:=".contains(c)).next()?,
        };
        if name_length(first_head) != first_head.len() || first_head.is_empty() {
            return None;
        }
        let top = Span::of(text, first_head).start;
        let last_lines = text.rsplit(['\n', '\r']).map(chars::trim).filter(|line| !line.is_empty()).take(MAX_FOOTER);
        let last_rule = last_lines
            .filter(|line| !outline::is_comment_line(line))
            .find(|line| outline::find_strong_arrow(line).is_some());

        // 2. Read what stands above.
        let mut scanner = Self {
            text,
            first_head,
            tuple: Tuple::default(),
            covered: Vec::new(),
            separators: Vec::new(),
            is_sure: false,
            has_open_brace: false,
            open_tuple: None,
        };
        let has_other_rules = scanner.statements(&text[..top]);
        if has_other_rules && !scanner.is_sure {
            return None;
        }

        // 3. Read what stands below.
        let mut bottom = last_rule.map_or(text.len(), |line| Span::of(text, line).end);
        if scanner.has_open_brace {
            let closer = closing_brace(text, last_rule.map_or(top, |line| top.max(Span::of(text, line).start)));
            scanner.find_separators(&text[top..closer.unwrap_or(text.len())]);
            if let Some(closer) = closer {
                let mut rest = &text[closer + 1..];
                if let Some(bracket) = scanner.open_tuple {
                    rest = scanner.components(rest, bracket).unwrap_or(rest);
                }
                bottom = scanner.cover(&text[closer..], rest);
            }
        }
        if !text[bottom..].contains("*/") && !text[bottom..].contains("*)") {
            scanner.statements(&text[bottom..]);
        }
        (!scanner.covered.is_empty()).then_some(scanner)
    }

    fn offset(&self, part: &str) -> usize {
        Span::of(self.text, part).start
    }

    /// Takes the text from `from` to `rest`, and the words that lead on to the next statement. Returns where that ends.
    fn cover(&mut self, from: &str, mut rest: &str) -> usize {
        loop {
            rest = rest.trim_start_matches(|c| chars::is_space(c) || ",;.:".contains(c));
            match CONNECTIVES.iter().find(|&&word| rest[..chars::word_length(rest)] == *word) {
                Some(word) => rest = &rest[word.len()..],
                None => break,
            }
        }
        self.covered.push(Span::new(self.offset(from), self.offset(rest)));
        self.offset(rest)
    }

    /// Reads those in a part of the text. Returns whether something else there looks like a rule, or like part of one.
    fn statements(&mut self, part: &'p str) -> bool {
        let (mut done, end, mut has_other_rules) = (0, Span::of(self.text, part).end, false);
        for line in outline::content_lines(part) {
            let line = Span::of(self.text, line);
            let mut at = line.start.max(done);
            while at < line.end {
                let rest = &self.text[at..end];
                let Some(after) = self.statement(rest) else {
                    let whole = &self.text[at..];
                    let is_on_first_rule = text::line_end(self.text, at) > end;
                    has_other_rules |= outline::rule_start(self.text, whole).is_some()
                        || is_on_first_rule && labels::after_label(whole, true).is_none();
                    break;
                };
                done = self.cover(rest, after);
                at = done;
            }
        }
        has_other_rules
    }

    fn statement(&mut self, rest: &'p str) -> Option<&'p str> {
        let line = &rest[..text::line_end(rest, 0)];
        let Some(sign) = line.find(['=', ':']) else {
            // What opens the rules may be a brace alone, or the word `where`.
            let is_connective = self.is_sure && CONNECTIVES.contains(&&line[..chars::word_length(line)]);
            return if is_connective { Some(&rest[line.len()..]) } else { self.opening_brace(rest) };
        };
        let rest = match CONNECTIVES.iter().find(|&&word| line[..chars::word_length(line)] == *word) {
            Some(word) if self.is_sure => return Some(&rest[word.len()..]),
            _ => rest,
        };
        let (written, value) =
            (chars::trim(&line[..sign]), chars::trim_start(rest[sign..].trim_start_matches([':', '='])));
        let key = written.to_lowercase().replace(
            |c: char| {
                c.is_ascii() && !c.is_alphabetic() || chars::is_space(c) || chars::is_subscript(c) || chars::is_prime(c)
            },
            "",
        );
        let is_among = |keys: &str| keys.split(' ').any(|known| known == key);
        let last_word = written.rsplit(chars::is_space).next().unwrap_or(written);
        let is_component = self.tuple.components.iter().any(|&span| self.text[span] == *written);
        if (last_word.starts_with('G') || matches!(&*key, "g" | "grammar"))
            && let Some(after) = self.whole_tuple(value)
        {
            return Some(after);
        }
        if (is_among(RULES_KEYS) || is_component)
            && let Some(after) = self.opening_brace(value)
        {
            return Some(after);
        }
        if (is_among(SET_KEYS) || is_component) && value.starts_with('{') {
            return self.set(value);
        }
        // From here on the line could be a rule, if some other rule uses its key.
        let is_used = || self.text.split(|c| !chars::is_word(c)).filter(|&word| word == written).count() > 1;
        let is_known = is_among(SET_KEYS) || is_among(START_KEYS) || is_among(RULES_KEYS) || is_component;
        if is_known && self.covered.is_empty() && is_used() {
            return None;
        }
        let listed = chars::trim(&value[..text::line_end(value, 0)]);
        let is_long = written.len() > 3;
        if listed.is_empty() {
            // `G[S]:` names the start symbol.
            let start =
                last_word.strip_prefix('G').and_then(|name| name.strip_prefix(['[', '('])?.strip_suffix([']', ')']));
            let start = start.filter(|name| !name.is_empty());
            self.tuple.components.extend(start.map(|name| Span::of(self.text, name)));
            return (is_among(RULES_KEYS) || start.is_some() || is_known && self.is_sure).then_some(value);
        }
        if is_among(SET_KEYS) && (is_long || listed.contains(',') && !listed.contains(chars::is_bar)) {
            self.members(listed.trim_end_matches([';', '.']));
            return Some(&value[listed.len()..]);
        }
        let name = &listed[..name_length(listed)];
        let after = chars::trim_start(&listed[name.len()..]);
        let is_start = (is_among(START_KEYS) || is_component) && (is_long || self.is_sure) && !name.is_empty();
        if !is_start || !(after.is_empty() || after.starts_with([',', ';', '.'])) {
            return None;
        }
        self.tuple.start = Some(Span::of(self.text, name));
        Some(&value[name.len()..])
    }

    /// A brace after which nothing but the first rule comes.
    fn opening_brace(&mut self, rest: &'p str) -> Option<&'p str> {
        let after = skip_blank(rest).strip_prefix('{')?;
        let is_above = self.offset(after) <= self.offset(self.first_head);
        let mut others = outline::content_lines(after).map(|line| &self.text[self.offset(line)..]);
        if !is_above || !others.all(|line| labels::after_label(line, true).is_some()) {
            return None;
        }
        (self.has_open_brace, self.is_sure) = (true, true);
        Some(after)
    }

    fn whole_tuple(&mut self, value: &'p str) -> Option<&'p str> {
        let (opener, closer) = [('(', ')'), ('<', '>'), ('⟨', '⟩'), ('〈', '〉'), ('{', '}')]
            .into_iter()
            .find(|pair| value.starts_with(pair.0))?;
        if value[..text::line_end(value, 0)].matches([',', ';']).count() < 2 && !value.contains('{') {
            return None;
        }
        let after = self.components(&value[opener.len_utf8()..], closer)?;
        self.is_sure = true;
        // The sentence may go on: "with the productions".
        let line = &after[..text::line_end(after, 0)];
        let is_prose = line.len() < after.len() && !line.contains(['=', '{']);
        Some(if is_prose { &after[line.len()..] } else { after })
    }

    /// Up to the tuple's closing bracket, or to its rules.
    fn components(&mut self, mut rest: &'p str, closer: char) -> Option<&'p str> {
        loop {
            rest = skip_blank(skip_blank(rest).trim_start_matches([',', ';']));
            if let Some(after) = rest.strip_prefix(closer) {
                return Some(after);
            }
            if let Some(after) = self.opening_brace(rest) {
                self.open_tuple = Some(closer);
                return Some(after);
            }
            rest = match name_length(rest) {
                0 => self.set(rest)?,
                length => {
                    self.tuple.components.push(Span::of(self.text, &rest[..length]));
                    &rest[length..]
                }
            };
        }
    }

    fn set(&mut self, rest: &'p str) -> Option<&'p str> {
        let inner = rest.strip_prefix('{')?;
        // In `{a, {, }}`, a brace after a comma is a member.
        let is_closer = |&at: &usize| {
            let is_quoted = inner[..at].ends_with(chars::is_quote) && inner[at + 1..].starts_with(chars::is_quote);
            let is_listed =
                inner[..at].trim_end().ends_with(',') && skip_blank(&inner[at + 1..]).starts_with([',', '}']);
            !is_quoted && !is_listed
        };
        let end = inner.match_indices('}').map(|(at, _)| at).find(is_closer)?;
        self.members(&inner[..end]);
        self.is_sure = true;
        Some(&inner[end + 1..])
    }

    fn members(&mut self, list: &'p str) {
        let words = list.split(|c: char| c == ',' || c.is_whitespace() && !list.starts_with('<'));
        let members: Vec<&str> = words.map(|word| chars::trim(word.trim())).filter(|word| !word.is_empty()).collect();
        let has_head = members.iter().any(|member| chars::canonical(member) == chars::canonical(self.first_head));
        let spans: Vec<Span> = members.iter().map(|member| Span::of(self.text, member)).collect();
        match (has_head && self.tuple.variables.is_empty(), has_head) {
            (true, _) => self.tuple.variables = spans,
            // `S = {S}`
            (false, true) => self.tuple.components.extend(spans),
            (false, false) => self.tuple.terminals.extend(spans),
        }
    }

    fn find_separators(&mut self, rules: &'p str) {
        for (at, separator) in rules.match_indices([',', ';']) {
            let next = skip_blank(rules[at + 1..].split([',', ';']).next().unwrap_or(""));
            let is_last = skip_blank(&rules[at + 1..]).is_empty();
            let before = rules[..at].trim_end();
            let is_alone = before.ends_with(|c| chars::is_bar(c) || c == '→') || before.ends_with("->");
            if !is_alone && (is_last || outline::strong_rule_start(self.text, next).is_some()) {
                self.separators.push(Span::of(self.text, separator));
            }
        }
    }
}

/// The first brace from this offset on that closes none of a rule's own.
fn closing_brace(text: &str, from: usize) -> Option<usize> {
    let mut depth = 0;
    for (at, brace) in text[from..].match_indices(['{', '}']) {
        let at = from + at;
        match brace {
            _ if text[..at].ends_with(chars::is_quote) && text[at + 1..].starts_with(chars::is_quote) => {}
            "{" => depth += 1,
            _ if depth == 0 => return Some(at),
            _ => depth -= 1,
        }
    }
    None
}
