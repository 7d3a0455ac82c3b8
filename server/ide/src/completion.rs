//! Completion: directives and their arguments in comments; elsewhere symbols, ε and snippets.

use sentential_engine::syntax::{FileKind, Lexeme, Reading};

use super::diagnostics::expectations::PROPERTIES;
use super::wording::quoted;
use super::{Code, classes, colours};

const DIRECTIVES: [(&str, &str); 16] = [
    ("accept", "a word that must be in the language"),
    ("reject", "a word that must not be"),
    ("expect", "a class that the file must be in"),
    ("equals", "a file or /expression/ with the same language"),
    ("subset-of", "a file or /expression/ that has every word"),
    ("allow", "silence a diagnostic code"),
    ("start", "the start symbol"),
    ("token", "names that are terminals"),
    ("nonterminal", "names that are nonterminals"),
    ("notation", "how words and operators are read"),
    ("epsilon", "the lone mark that means ε"),
    ("terminator", "the mark that ends a rule"),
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

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Kind {
    Nonterminal,
    Terminal,
    Keyword,
    Snippet,
}

#[derive(Debug)]
pub struct Item {
    pub label: String,
    pub kind: Kind,
    pub detail: &'static str,
    pub insert: String,
    /// What one types to find it.
    pub filter: String,
}

fn item(label: &str, kind: Kind, detail: &'static str) -> Item {
    Item { label: label.into(), kind, detail, insert: label.into(), filter: label.into() }
}

/// The items, and how many bytes before the cursor they replace. `before` is the cursor's line up to the cursor.
pub fn at(reading: &Reading, kind: Option<FileKind>, before: &str, offset: usize) -> (Vec<Item>, usize) {
    let last_word = before.rsplit(|c: char| c.is_whitespace() || c == '|').next().unwrap_or("");
    let after_marks = before.trim_start_matches(|c: char| c.is_whitespace() || "#/*(;-%".contains(c));
    if let Some(directive) = after_marks.strip_prefix('@').filter(|_| before.trim_start().len() > after_marks.len()) {
        return match directive.split_once(char::is_whitespace) {
            None => (
                DIRECTIVES.iter().map(|(name, detail)| item(&format!("@{name}"), Kind::Keyword, detail)).collect(),
                after_marks.len(),
            ),
            Some((name, _)) => (arguments(reading, name), last_word.len()),
        };
    }
    let is_comment = |&(span, lexeme): &(sentential_engine::syntax::Span, Lexeme)| {
        lexeme == Lexeme::Comment && span.start < offset && offset <= span.end
    };
    if colours::lexemes(reading).iter().any(is_comment) {
        return (Vec::new(), 0);
    }
    let mut items = symbols(reading, true, true);
    items.push(Item { filter: "epsilon".into(), ..item("ε", Kind::Keyword, "the empty word") });
    if before.trim_start() == last_word {
        let is_automaton = super::states_of(reading).is_some() || kind == Some(FileKind::Automaton);
        let arrow = if let Reading::Grammar(file) = reading { file.arrow() } else { "->" };
        let snippets = if is_automaton { AUTOMATON_SNIPPETS } else { GRAMMAR_SNIPPETS };
        items.extend(
            snippets
                .map(|(name, text)| Item {
                    insert: text.replace('→', arrow), ..item(name, Kind::Snippet, "snippet")
                }),
        );
    }
    // In `aS` the `a` is a symbol of its own, and stays.
    let is_compact = matches!(reading, Reading::Grammar(file) if file.is_compact());
    let begun = last_word.trim_end_matches(|c: char| c.is_alphanumeric() || "_-".contains(c));
    let begun =
        begun.strip_suffix(['<', '"', '\'']).filter(|rest| !rest.ends_with(char::is_alphanumeric)).unwrap_or(begun);
    (items, if is_compact && before.trim_start() != last_word { 0 } else { last_word.len() - begun.len() })
}

fn arguments(reading: &Reading, directive: &str) -> Vec<Item> {
    let words: Vec<&str> = match directive {
        "allow" => Code::ALL.iter().map(|code| code.name()).collect(),
        "expect" => classes::ALL.iter().map(|class| class.0).chain(PROPERTIES).collect(),
        "notation" => vec!["compact", "spaced", "ebnf"],
        "accept-by" => vec!["final-state", "empty-stack", "both"],
        "epsilon" => vec!["#", "$", "none"],
        "terminator" => vec![";", ".", ",", "none"],
        "accept" | "reject" | "map" => return symbols(reading, false, true),
        "start" | "token" => return symbols(reading, true, false),
        _ => Vec::new(),
    };
    words.into_iter().map(|word| item(word, Kind::Keyword, "")).collect()
}

fn symbols(reading: &Reading, nonterminals: bool, terminals: bool) -> Vec<Item> {
    let mut items = Vec::new();
    match (reading, super::states_of(reading)) {
        (Reading::Grammar(file), _) => {
            let grammar = file.grammar();
            // The name being typed has no rule, and would otherwise be offered as its own completion.
            let heads = super::own_nonterminals(file)
                .filter(|&head| !grammar.rule(head).is_empty() || file.mentions(head).len() > 1);
            items.extend(heads.map(|head| item(&file.spelling(head), Kind::Nonterminal, "nonterminal")));
            items
                .extend(grammar.terminals().map(|terminal| item(&file.spelling(terminal), Kind::Terminal, "terminal")));
        }
        (_, Some(file)) => {
            let automaton = file.automaton();
            items.extend(
                automaton.states().map(|state| item(&quoted(automaton.state_name(state)), Kind::Nonterminal, "state")),
            );
            items.extend(
                automaton
                    .alphabet()
                    .map(|letter| item(&quoted(automaton.letter_name(letter)), Kind::Terminal, "letter")),
            );
        }
        _ => {}
    }
    if let Reading::Pushdown(file) = reading {
        let names = file.pda().stack_symbols().map(|symbol| quoted(file.pda().stack_name(symbol)));
        items.extend(names.map(|name| item(&name, Kind::Nonterminal, "stack symbol")));
    }
    items.retain(|item| if item.kind == Kind::Terminal { terminals } else { nonterminals });
    items
}
