//! Completion: directives and their arguments in comments; elsewhere symbols, ε and snippets.

use sentential_engine::automaton::Acceptance;
use sentential_engine::syntax::{Dialect, FileKind, Lexeme, Reading, Span};

use crate::diagnostics::claims::expectations;
use crate::reading::{lexemes, own_nonterminals, states_of};
use crate::wording::quoted;
use crate::{Code, Document};

const DIRECTIVES: &[(&str, &str)] = &[
    ("accept", "a word that must be in the language"),
    ("reject", "a word that must not be"),
    ("expect", "a class that the file must be in"),
    ("equals", "a file or /expression/ with the same language"),
    ("subset-of", "a file or /expression/ that has every word"),
    ("allow", "silence a diagnostic code"),
    ("start", "the start symbol"),
    ("token", "names that are terminals"),
    ("nonterminal", "names that are nonterminals"),
    ("dialect", "the format of the file"),
    ("notation", "how words and operators are read"),
    ("epsilon", "the lone mark that means ε"),
    ("terminals", "whether a quoted word is its characters"),
    ("terminator", "the mark that ends a rule"),
    ("lines", "whether each line of a rule is an alternative"),
    ("alphabet", "an automaton's letters"),
    ("stack", "what a pushdown automaton's stack starts with"),
    ("accept-by", "how a pushdown automaton accepts"),
    ("map", "one letter's image, as in a=01"),
];

/// Each snippet's name and text. `→` stands for the file's arrow.
const GRAMMAR_SNIPPETS: [(&str, &str); 3] = [
    ("rule", "${1:A} → ${2:a} | ${0:b}"),
    ("list", "${1:List} → ${2:Item} $1 | $2"),
    ("separated list", "${1:List} → ${2:Item} ${3:comma} $1 | $2"),
];
const AUTOMATON_SNIPPETS: [(&str, &str); 3] =
    [("start", "(START) |- ${0:q0}"), ("move", "${1:q0} ${2:a} ${0:q1}"), ("final", "${1:q1} -| (FINAL)")];

/// What can be typed at one place.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Completions {
    /// The text that each of them replaces. It ends at the cursor.
    pub replaced: Span,
    /// All of them. Filtering by what has been typed is left to the editor.
    pub items: Vec<Completion>,
}

/// One thing that can be typed.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Completion {
    /// What the menu shows.
    pub label: String,
    /// What it is.
    pub kind: CompletionKind,
    /// A few words about it, or none.
    pub detail: String,
    /// What is inserted.
    pub insert: String,
    /// What one types to find it.
    pub filter: String,
}

/// The kinds of [`Completion`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum CompletionKind {
    /// A nonterminal, a state or a stack symbol.
    Nonterminal,
    /// A terminal or a letter.
    Terminal,
    /// A directive, its argument, or ε.
    Keyword,
    /// A template with placeholders, in LSP's syntax.
    Snippet,
}

use CompletionKind::{Keyword, Nonterminal, Snippet, Terminal};

fn item(label: &str, kind: CompletionKind, detail: &str) -> Completion {
    Completion { label: label.into(), kind, detail: detail.into(), insert: label.into(), filter: label.into() }
}

/// Completion.
impl Document {
    /// What can be typed at the cursor. `before` is the cursor's line up to the cursor.
    pub fn completions(&self, offset: usize, before: &str) -> Completions {
        let reading = self.reading();
        let replacing =
            |length: usize, items| Completions { replaced: Span::new(offset.saturating_sub(length), offset), items };
        let last_word = before.rsplit(|c: char| c.is_whitespace() || c == '|').next().unwrap_or("");
        if let Some(directive) = begun_directive(before) {
            if let Some((name, _)) = directive.split_once(char::is_whitespace) {
                return replacing(last_word.len(), arguments(reading, name));
            }
            let items = DIRECTIVES.iter().map(|(name, detail)| item(&format!("@{name}"), Keyword, detail));
            return replacing("@".len() + directive.len(), items.collect());
        }
        let is_around = |span: Span| span.start < offset && offset <= span.end;
        if lexemes(reading).into_iter().any(|(span, lexeme)| lexeme == Lexeme::Comment && is_around(span)) {
            return replacing(0, Vec::new());
        }
        let mut items = symbols(reading);
        items.push(Completion { filter: "epsilon".into(), ..item("ε", Keyword, "the empty word") });
        if before.trim_start() == last_word {
            items.extend(self.snippets());
        } else if matches!(reading, Reading::Grammar(file) if file.is_compact()) {
            // In `aS` the `a` is a symbol of its own, and stays.
            return replacing(0, items);
        }
        replacing(begun_name(last_word).len(), items)
    }

    fn snippets(&self) -> [Completion; 3] {
        let is_automaton = states_of(self.reading()).is_some() || self.options.kind == Some(FileKind::Automaton);
        let arrow = if let Reading::Grammar(file) = self.reading() { file.arrow() } else { "->" };
        let snippets = if is_automaton { AUTOMATON_SNIPPETS } else { GRAMMAR_SNIPPETS };
        snippets.map(|(name, text)| Completion { insert: text.replace('→', arrow), ..item(name, Snippet, "snippet") })
    }
}

/// What follows the `@`, if the line is a comment that starts with one.
fn begun_directive(line: &str) -> Option<&str> {
    let after_marks = line.trim_start_matches(|c: char| c.is_whitespace() || "#/*(;-%".contains(c));
    let is_comment = after_marks.len() < line.trim_start().len();
    if is_comment { after_marks.strip_prefix('@') } else { None }
}

/// The name with which the word ends, with its opening bracket or quote.
fn begun_name(word: &str) -> &str {
    let before = word.trim_end_matches(|c: char| c.is_alphanumeric() || "_-".contains(c));
    match before.strip_suffix(['<', '"', '\'']) {
        Some(rest) if !rest.ends_with(char::is_alphanumeric) => &word[rest.len()..],
        _ => &word[before.len()..],
    }
}

fn arguments(reading: &Reading, directive: &str) -> Vec<Completion> {
    let only = |kind| symbols(reading).into_iter().filter(|item| item.kind == kind).collect();
    let words: Vec<&str> = match directive {
        "allow" => Code::all().map(Code::name).collect(),
        "expect" => expectations::names().collect(),
        "dialect" => Dialect::all().map(Dialect::name).collect(),
        "notation" => vec!["compact", "spaced", "ebnf"],
        "accept-by" => Acceptance::all().map(Acceptance::name).collect(),
        "epsilon" => vec!["#", "$", "none"],
        "terminals" => vec!["characters", "tokens"],
        "terminator" => vec![";", ".", ",", "none"],
        "lines" => vec!["alternatives", "joined"],
        "accept" | "reject" | "map" => return only(Terminal),
        "start" | "token" => return only(Nonterminal),
        _ => Vec::new(),
    };
    words.into_iter().map(|word| item(word, Keyword, "")).collect()
}

fn symbols(reading: &Reading) -> Vec<Completion> {
    let mut items = Vec::new();
    if let Reading::Grammar(file) = reading {
        let grammar = file.grammar();
        // The name being typed has no rule, and would otherwise be offered as its own completion.
        let heads =
            own_nonterminals(file).filter(|&head| !grammar.rule(head).is_empty() || file.mentions(head).len() > 1);
        items.extend(heads.map(|head| item(&file.spelling(head), Nonterminal, "nonterminal")));
        items.extend(grammar.terminals().map(|terminal| item(&file.spelling(terminal), Terminal, "terminal")));
    }
    if let Some(automaton) = states_of(reading).map(|file| file.automaton()) {
        items.extend(automaton.states().map(|state| item(&quoted(automaton.state_name(state)), Nonterminal, "state")));
        items.extend(
            automaton.alphabet().map(|letter| item(&quoted(automaton.letter_name(letter)), Terminal, "letter")),
        );
    }
    if let Reading::Pushdown(file) = reading {
        let names = file.pda().stack_symbols().map(|symbol| quoted(file.pda().stack_name(symbol)));
        items.extend(names.map(|name| item(&name, Nonterminal, "stack symbol")));
    }
    items
}
