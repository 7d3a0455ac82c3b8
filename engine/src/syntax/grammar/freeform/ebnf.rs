//! Decides which brackets and which `*`, `+` and `?` are EBNF's operators, and which are terminals.

use super::outline::Outline;
use super::{iso, shapes};
use crate::syntax::chars;
use crate::syntax::count::Count;
use crate::syntax::grammar::pins::{Note, Pins, Spacing};
use crate::syntax::grammar::token::{Kind, Tokens};
use crate::syntax::grammar::tree::{Rule, body_tokens};

#[derive(Clone, Copy, PartialEq)]
enum Bracket {
    Round,
    Square,
    Curly,
}

impl Bracket {
    fn opened_by(text: &str) -> Option<Self> {
        match text {
            "(" => Some(Self::Round),
            "[" => Some(Self::Square),
            "{" => Some(Self::Curly),
            _ => None,
        }
    }

    fn closed_by(text: &str) -> Option<Self> {
        match text {
            ")" => Some(Self::Round),
            "]" => Some(Self::Square),
            "}" => Some(Self::Curly),
            _ => None,
        }
    }
}

/// A bracket that waits for its match.
struct Opened {
    place: usize,
    shape: Bracket,
    /// Whether a bar stands directly inside it.
    has_bar: bool,
}

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Ebnf {
    pub is_used: bool,
    /// ISO 14977 separates symbols with commas.
    pub commas: bool,
}

/// Two matching brackets.
struct Pair {
    open: usize,
    close: usize,
    shape: Bracket,
    /// It holds a choice, or is repeated, as terminals hardly would be.
    certain: bool,
    /// It reads like `X { , X }` or `[ else S ]`.
    likely: bool,
    whole_alternative: bool,
}

/// How the file uses its punctuation.
#[derive(Default)]
struct Survey {
    pairs: Vec<Pair>,
    /// Each `*`, `+` or `?` that is glued to an operand and has none after it.
    postfixes: Vec<usize>,
    /// Each that is spaced off, but has nothing after it to be the infix operator of.
    trailing: usize,
    infixes: usize,
    other_punctuation: usize,
    commas: usize,
    juxtapositions: usize,
}

fn is_repeat(text: &str) -> bool {
    // nearley writes `:*`.
    matches!(text.strip_prefix(':').unwrap_or(text), "*" | "+" | "?") || Count::braced_length(text) == Some(text.len())
}

fn is_operand_end(tokens: &Tokens, at: usize) -> bool {
    tokens.punctuation(at).map_or(tokens.kind(at).is_symbol(), |text| Bracket::closed_by(text).is_some())
}

fn is_operand_start(tokens: &Tokens, at: usize) -> bool {
    tokens.punctuation(at).map_or(tokens.kind(at).is_symbol(), |text| Bracket::opened_by(text).is_some())
}

impl Survey {
    fn add_rule(&mut self, tokens: &Tokens, body: &[usize]) {
        let is_bar =
            |place: usize| body.get(place).is_none_or(|&at| matches!(tokens.kind(at), Kind::Bar | Kind::Terminator));
        let is_postfix = |place: usize| {
            let [before, at] = [body[place - 1], body[place]];
            let glued_to_next = body.get(place + 1) == Some(&(at + 1)) && is_operand_start(tokens, at + 1);
            let quoted = [before, at + 1]
                .iter()
                .any(|&side| side < tokens.len() && matches!(tokens.kind(side), Kind::Class | Kind::Quoted));
            let is_count = tokens.text_of(at).starts_with('{');
            is_operand_end(tokens, before) && (is_count || before + 1 == at && (quoted || !glued_to_next))
        };
        let repeats = |place: usize| body.get(place).and_then(|&at| tokens.punctuation(at)).is_some_and(is_repeat);
        let mut open: Vec<Opened> = Vec::new();
        for (place, &at) in body.iter().enumerate() {
            let follows_operand = place > 0 && is_operand_end(tokens, body[place - 1]);
            self.juxtapositions += usize::from(follows_operand && is_operand_start(tokens, at));
            let Some(text) = tokens.punctuation(at) else {
                if let Some(innermost) = open.last_mut() {
                    innermost.has_bar |= is_bar(place);
                }
                continue;
            };
            if let Some(shape) = Bracket::opened_by(text) {
                open.push(Opened { place, shape, has_bar: false });
            } else if let Some(shape) = Bracket::closed_by(text) {
                let Some(Opened { place: from, has_bar, .. }) = open.pop_if(|opened| opened.shape == shape) else {
                    continue;
                };
                // `( | )` lists the brackets themselves.
                if from + 1 == place || is_bar(from + 1) || is_bar(place - 1) {
                    continue;
                }
                let (first, last) = (body[from + 1], body[place - 1]);
                let opens_with_terminal =
                    from + 2 < place && tokens.kind(first) != Kind::Angle && !is_operand_start(tokens, first)
                        || shape == Bracket::Square && from + 2 < place && tokens.kind(first) == Kind::Name;
                let echoes =
                    shape == Bracket::Curly && from > 0 && tokens.text_of(body[from - 1]) == tokens.text_of(last);
                self.pairs.push(Pair {
                    open: body[from],
                    close: at,
                    shape,
                    certain: has_bar || repeats(place + 1) && is_postfix(place + 1),
                    likely: shape != Bracket::Round && (opens_with_terminal || echoes),
                    whole_alternative: (from == 0 || is_bar(from - 1)) && is_bar(place + 1),
                });
            } else if text == "," {
                self.commas += 1;
            } else if !is_repeat(text) || !follows_operand {
                self.other_punctuation += 1;
            } else if is_postfix(place) {
                self.postfixes.push(at);
            } else if body.get(place + 1).is_some_and(|&next| is_operand_start(tokens, next)) {
                self.infixes += 1;
            } else {
                self.trailing += 1;
            }
        }
    }
}

/// Marks the operators.
pub(super) fn mark(tokens: &mut Tokens, rules: &[Rule], outline: &Outline, pins: &Pins, notes: &mut Vec<Note>) -> Ebnf {
    if matches!(pins.notation, Some(Spacing::Compact | Spacing::Spaced)) || !tokens.has(Kind::Punctuation) {
        return Ebnf::default();
    }
    let mut survey = Survey::default();
    for rule in rules {
        survey.add_rule(tokens, &tokens.significant(rule.body()).collect::<Vec<_>>());
    }
    let literals = body_tokens(tokens, rules)
        .filter(|&at| matches!(tokens.kind(at), Kind::Quoted | Kind::Class) || iso::is_special(tokens.text_of(at)));
    let quoted: Vec<&str> =
        literals.map(|at| chars::strip_ends(tokens.text_of(at))).filter(|inner| !inner.is_empty()).collect();
    let quotes_terminals = match quoted.iter().any(|inner| !inner.contains(chars::is_word)) {
        true => quoted.len() >= survey.other_punctuation,
        false => !quoted.is_empty() && survey.other_punctuation + survey.infixes == 0,
    };
    let pinned = pins.notation == Some(Spacing::Ebnf);
    let certain = survey.pairs.iter().any(|pair| pair.certain) || !survey.postfixes.is_empty();
    let commas = quotes_terminals && survey.commas > 0 && survey.commas >= survey.juxtapositions;
    let telling = commas
        || survey.trailing > 0
        || quoted.contains(&"(")
        || survey.pairs.iter().any(|pair| pair.shape != Bracket::Round);
    if quotes_terminals && (pinned || certain || telling) || tokens.has(Kind::Times) || tokens.has(Kind::Except) {
        return Ebnf { is_used: mark_all(tokens, rules, commas, pins, notes), commas };
    }

    let marks_names = !quoted.is_empty() || !outline.bracketed_heads.is_empty();
    let likely = !outline.bracketed_heads.is_empty() && survey.pairs.iter().any(|pair| pair.likely);
    let is_used = pinned
        || marks_names && (certain || likely)
        || !marks_names && needs_operators(tokens, rules, &survey, outline);
    let example = if is_used {
        mark_evident(tokens, &survey, pinned)
    } else {
        first_doubtful(tokens, &survey, outline, marks_names)
    };
    if !pinned && let Some(at) = example {
        let text = tokens.text_of(at);
        let note = Note::new(
            tokens.span(at),
            match is_used {
                true => format!(
                    "This `{text}` is read as an EBNF operator, not as a terminal; so is each that is used like it."
                ),
                false => format!(
                    "This `{text}` is read as a terminal, not as an EBNF operator; so is each other in this file."
                ),
            },
        );
        notes.push(
            note.choice("Read the file as EBNF", "@notation ebnf").choice("Read it without EBNF", "@notation spaced"),
        );
    }
    Ebnf { is_used: is_used && example.is_some(), commas: false }
}

/// Whether a file that marks neither its names nor its terminals would make no sense without operators.
fn needs_operators(tokens: &Tokens, rules: &[Rule], survey: &Survey, outline: &Outline) -> bool {
    let is_repeated = |pair: &Pair| survey.postfixes.binary_search(&(pair.close + 1)).is_ok();
    let inside = |pair: &Pair| tokens.significant(pair.open + 1..pair.close);
    let head_of = |at: usize| tokens.text_of(rules[rules.partition_point(|rule| rule.first <= at) - 1].first);
    // `R -> ( R | R ) | ( R )* | R*` is a grammar of regular expressions.
    let is_own = |at: usize| tokens.text_of(at) == head_of(at) || tokens.kind(at) == Kind::Bar;
    let is_group =
        |pair: &Pair| pair.certain && !inside(pair).all(is_own) && (is_repeated(pair) || !outline.letter_heads);
    if survey.pairs.iter().any(is_group) {
        return true;
    }
    // Where even commas have names such as `COMMA`, a bare mark is no terminal.
    let is_token = |at: usize| shapes::is_capitals(tokens.text_of(at)) && !outline.is_head(tokens.text_of(at));
    let is_list = |&at: &usize| tokens.text_of(at) == "+" && outline.is_head(tokens.text_of(at - 1)) && !is_own(at - 1);
    let names_its_marks = survey.other_punctuation + survey.infixes + survey.commas == 0
        && (body_tokens(tokens, rules).any(is_token) || survey.postfixes.iter().any(is_list));
    let is_option = |pair: &Pair| pair.shape != Bracket::Round && pair.likely && !pair.whole_alternative;
    let has_operators = survey.postfixes.iter().any(|&at| tokens.kind(at - 1) == Kind::Name && !is_own(at - 1))
        || survey.pairs.iter().any(is_option);
    names_its_marks && has_operators && !outline.letter_heads
}

/// Where terminals are quoted, every bare operator is one. Returns whether there is any.
fn mark_all(tokens: &mut Tokens, rules: &[Rule], commas: bool, pins: &Pins, notes: &mut Vec<Note>) -> bool {
    let (mut any, mut stranger) = (false, None);
    for at in rules.iter().flat_map(Rule::body) {
        let Some(text) = tokens.punctuation(at).filter(|text| !pins.tokens.contains(*text)) else { continue };
        let kind = match text {
            "(" | "[" | "{" => Kind::Open,
            ")" | "]" | "}" => Kind::Close,
            "," if commas => Kind::Filler,
            _ if is_repeat(text) => Kind::Repeat,
            _ => {
                if !matches!(text, "#" | "$") {
                    stranger.get_or_insert(at);
                }
                continue;
            }
        };
        tokens.set_kind(at, kind);
        any = true;
    }
    if let Some(at) = stranger {
        let text = tokens.text_of(at);
        let message =
            format!("`{text}` has no quotes, but is no operator that Sentential knows: it is read as a terminal.");
        notes.push(
            Note::new(tokens.span(at), message)
                .choice(format!("Declare `{text}` a terminal"), format!("@token {text}")),
        );
    }
    any
}

/// Where terminals are bare, only what is used as an operator is one. Returns the first.
fn mark_evident(tokens: &mut Tokens, survey: &Survey, pinned: bool) -> Option<usize> {
    let habitual = [Bracket::Round, Bracket::Square, Bracket::Curly].map(|shape| {
        shape != Bracket::Round
            && (pinned || survey.pairs.iter().any(|pair| pair.shape == shape && (pair.certain || pair.likely)))
    });
    let mut first = None;
    for pair in survey
        .pairs
        .iter()
        .filter(|pair| pair.certain || habitual[pair.shape as usize] && (pinned || !pair.whole_alternative))
    {
        tokens.set_kind(pair.open, Kind::Open);
        tokens.set_kind(pair.close, Kind::Close);
        first = first.or(Some(pair.open));
    }
    for &at in &survey.postfixes {
        tokens.set_kind(at, Kind::Repeat);
        first = first.or(Some(at));
    }
    first
}

/// The first terminal that its author may have meant as an operator.
fn first_doubtful(tokens: &Tokens, survey: &Survey, outline: &Outline, marks_names: bool) -> Option<usize> {
    let quotes = tokens.has(Kind::Quoted);
    let doubtful = |pair: &&Pair| {
        pair.certain
            || quotes
            || (marks_names || pair.likely && !outline.letter_heads)
                && pair.shape != Bracket::Round
                && !pair.whole_alternative
    };
    let pair = survey.pairs.iter().find(doubtful).map(|pair| pair.open);
    if outline.letter_heads { pair } else { pair.or(survey.postfixes.first().copied()) }
}
