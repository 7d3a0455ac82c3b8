//! Compact files, in which `aSb` is three symbols.

use rustc_hash::FxHashSet;

use super::iso;
use super::outline::Outline;
use crate::syntax::chars::{self, is_prime, is_subscript};
use crate::syntax::grammar::names::is_letter_name;
use crate::syntax::grammar::pins::{Note, Pins, Spacing};
use crate::syntax::grammar::token::{Kind, Token, Tokens};
use crate::syntax::grammar::tree::{Rule, body_tokens};
use crate::syntax::tex;

const TEXTBOOK_LETTERS: &str = "abcdexyzABCDXYZ012";

/// What a word of several characters looks like.
#[derive(Clone, Copy, PartialEq)]
enum Look {
    /// `aSb`, `SS`, `S10`
    Glued,
    /// `ab`, `01`: made of the letters that textbooks use as terminals.
    Letters,
    /// `id`, `then`, `NUM`
    Word,
}

struct Splitter<'a, 't> {
    outline: &'a Outline<'t>,
    pins: &'a Pins,
    /// The most characters that a head or a declared token has.
    longest: usize,
    /// A LaTeX command is one symbol.
    is_typeset: bool,
}

impl Splitter<'_, '_> {
    fn is_head(&self, name: &str) -> bool {
        let has_index = self.is_typeset && name[chars::cluster_length(name)..].starts_with('_');
        self.outline.is_head(name)
            && (is_letter_name(name) || has_index || self.pins.notation == Some(Spacing::Compact))
    }

    /// The length of the first symbol: the longest head or declared token, or else one character.
    fn first_symbol(&self, word: &str) -> usize {
        let ends = word.char_indices().take(self.longest).map(|(at, c)| at + c.len_utf8());
        let known = ends
            .filter(|&end| self.is_head(&word[..end]) || self.pins.tokens.contains(&*chars::canonical(&word[..end])));
        let end = known.last().unwrap_or(0).max(chars::cluster_length(word));
        let end = end + tex::scripts_length(&word[end..]);
        word.len() - word[end..].trim_start_matches(|c| is_prime(c) || is_subscript(c) || chars::is_attached(c)).len()
    }

    fn symbols<'w>(&self, mut word: &'w str) -> Vec<&'w str> {
        if chars::is_epsilon(word)
            || self.is_typeset && word.starts_with('\\')
            || word.contains(' ')
            || iso::is_special(word)
        {
            return vec![word];
        }
        let mut symbols = Vec::new();
        while !word.is_empty() {
            let (symbol, rest) = word.split_at(self.first_symbol(word));
            symbols.push(symbol);
            word = rest;
        }
        symbols
    }

    fn look(&self, word: &str, among_spaces: bool) -> Option<Look> {
        let symbols = self.symbols(word);
        if symbols.len() < 2 || self.outline.is_head(word) {
            return None;
        }
        let heads = symbols.iter().filter(|symbol| self.is_head(symbol)).count();
        let textbook =
            symbols.iter().all(|symbol| self.is_head(symbol) || symbol.starts_with(|c| TEXTBOOK_LETTERS.contains(c)));
        let later_capital = word.chars().skip(1).any(char::is_uppercase);
        let pronounceable =
            word.chars().all(char::is_alphabetic) && word.contains(['a', 'e', 'i', 'o', 'u']) && !textbook;
        let glued = if word.chars().all(char::is_uppercase) {
            heads == symbols.len() || !among_spaces && heads > 0 && (textbook || 2 * heads > symbols.len())
        } else if later_capital {
            heads > 0 || symbols.len() <= 4
        } else if word.starts_with(char::is_uppercase) && symbols.len() <= 4 && !among_spaces {
            heads > 0
        } else {
            heads > 0 && !pronounceable && !(among_spaces && is_letter_name(word))
        };
        Some(if glued {
            Look::Glued
        } else if textbook {
            Look::Letters
        } else {
            Look::Word
        })
    }
}

/// The votes for each reading, and the first word of each look.
#[derive(Default)]
struct Votes {
    compact: usize,
    spaced: usize,
    any_spaces: bool,
    /// Symbols touch, as in `(S)S`; and something, such as `==` or `(a|b)*`, would be lost by splitting.
    any_touching: bool,
    any_operators: bool,
    /// By [`Look`].
    first: [Option<usize>; 3],
}

fn vote(tokens: &Tokens, rules: &[Rule], splitter: &Splitter) -> Votes {
    let mut votes = Votes::default();
    for rule in rules.iter().filter(|rule| rule.arrow.is_some() && is_letter_name(tokens.text_of(rule.first))) {
        let body: Vec<usize> = tokens.significant(rule.body()).collect();
        for alternative in body.split(|&at| tokens.kind(at) == Kind::Bar) {
            let apart = |pair: &[usize]| pair[0] + 1 < pair[1] && pair.iter().all(|&at| tokens.kind(at).is_symbol());
            let among_spaces = alternative.windows(2).any(apart);
            votes.any_spaces |= among_spaces;
            votes.any_touching |= !among_spaces && alternative.len() > 1;
            votes.any_operators |= has_operators(tokens, alternative);
            let (mut compact, mut spaced) = (0, 0);
            for &at in alternative {
                let look = match tokens.kind(at) {
                    Kind::Name => splitter.look(tokens.text_of(at), among_spaces),
                    Kind::Quoted if !chars::strip_ends(tokens.text_of(at)).is_empty() => Some(Look::Word),
                    _ => None,
                };
                match look {
                    Some(Look::Glued) => compact = if among_spaces { 1 } else { 2 },
                    Some(Look::Word) => spaced = if among_spaces || tokens.kind(at) == Kind::Quoted { 2 } else { 1 },
                    _ => {}
                }
                if let (Some(look), Kind::Name) = (look, tokens.kind(at)) {
                    votes.first[look as usize].get_or_insert(at);
                }
            }
            votes.compact += compact;
            votes.spaced += spaced;
        }
    }
    votes
}

fn has_operators(tokens: &Tokens, alternative: &[usize]) -> bool {
    let marks: Vec<&str> = alternative.iter().map(|&at| tokens.punctuation(at).unwrap_or("")).collect();
    let count = |bracket: &str| marks.iter().filter(|&&mark| mark == bracket).count();
    marks.iter().any(|mark| mark.len() > 1 && mark.is_ascii())
        || count("(") != count(")")
        || marks.ends_with(&[")", "*"])
        || alternative.iter().any(|&at| matches!(tokens.kind(at), Kind::Arrow | Kind::Angle | Kind::Class))
}

/// If the file is compact, splits its words into symbols and returns true.
pub(super) fn split(
    tokens: &mut Tokens,
    rules: &[Rule],
    outline: &Outline,
    pins: &Pins,
    is_typeset: bool,
    notes: &mut Vec<Note>,
) -> bool {
    let lettered = outline.bare_heads.iter().filter(|head| is_letter_name(head)).count();
    let could_be =
        outline.letter_heads || outline.bracketed_heads.is_empty() && 2 * lettered >= outline.bare_heads.len();
    if pins.notation.map_or(!could_be, |pinned| pinned != Spacing::Compact) {
        return false;
    }
    let names = outline.bare_heads.iter().map(|name| &**name).chain(pins.tokens.iter().map(String::as_str));
    let longest = names.map(|name| name.chars().count()).max().unwrap_or(0);
    let splitter = Splitter { outline, pins, longest, is_typeset };
    if pins.notation.is_none() && !is_compact(tokens, rules, &splitter, notes) {
        return false;
    }
    let mut list = Vec::with_capacity(2 * tokens.len());
    // A line with no arrow may be prose, and is reported in its own words.
    let mut is_prose = vec![false; tokens.len()];
    for rule in rules.iter().filter(|rule| (rule.first..rule.end).all(|at| tokens.kind(at) != Kind::Arrow)) {
        is_prose[rule.first..rule.end].fill(true);
    }
    for (&token, is_prose) in tokens.list.iter().zip(is_prose) {
        let (span, text) = (token.span(), &tokens.text[token.span()]);
        if is_prose
            || !(matches!(token.kind, Kind::Name | Kind::Punctuation)
                || token.kind == Kind::Head && !splitter.is_head(text) && outline.is_head(text))
        {
            list.push(token);
            continue;
        }
        let mut start = span.start;
        for symbol in splitter.symbols(text) {
            let kind = if symbol.starts_with(chars::is_word) || symbol.len() == text.len() && token.kind == Kind::Name {
                Kind::Name
            } else {
                Kind::Punctuation
            };
            list.push(Token::new(kind, start, start + symbol.len()));
            start += symbol.len();
        }
    }
    tokens.replace(list);
    true
}

fn is_compact(tokens: &Tokens, rules: &[Rule], splitter: &Splitter, notes: &mut Vec<Note>) -> bool {
    // `NP -> …` is a rule of a spaced file if a rule of a one-letter head uses `NP`; otherwise it is two symbols.
    let lettered: Vec<Rule> = rules.iter().filter(|rule| is_letter_name(tokens.text_of(rule.first))).cloned().collect();
    let is_long_head = |name: &str| !splitter.is_head(name) && splitter.outline.is_head(name);
    let has_long_heads =
        !splitter.outline.letter_heads || body_tokens(tokens, &lettered).any(|at| is_long_head(tokens.text_of(at)));
    let votes = vote(tokens, rules, splitter);
    let [glued, letters, word] = votes.first;
    // With no word to go by, a file without spaces is compact.
    let unspaced = votes.spaced == 0
        && !votes.any_spaces
        && rules.iter().all(|rule| rule.arrow.is_none() || is_letter_name(tokens.text_of(rule.first)));
    let only_letters = unspaced && (letters.is_some() || votes.any_touching && !votes.any_operators);
    let compact = !has_long_heads && (votes.compact > 0 && votes.compact >= votes.spaced || only_letters);
    let holds_a_head = |at: usize| splitter.symbols(tokens.text_of(at)).iter().any(|symbol| splitter.is_head(symbol));
    // The first word that speaks against the decision.
    let doubtful = match (compact, has_long_heads) {
        (true, _) if glued.is_none() => word.or(letters),
        (true, _) => word,
        (false, true) if votes.compact >= votes.spaced => glued,
        (false, true) => None,
        (false, false) if votes.spaced == 0 && letters.is_some() => glued.or(letters),
        (false, false) => glued.or(word.filter(|&at| !votes.any_spaces && holds_a_head(at))),
    };
    if compact && doubtful.is_none() {
        notes.extend(hidden_words(tokens, rules, splitter));
    }
    if let Some(at) = doubtful {
        let text = tokens.text_of(at);
        let apart = chars::excerpt(&splitter.symbols(text).join(" "), 40);
        let shown = chars::excerpt(text, 40);
        let mut note = Note::new(
            tokens.span(at),
            match compact {
                true => format!("`{shown}` is read as the symbols `{apart}`: in this file each character is a symbol."),
                false => format!(
                    "`{shown}` is read as one symbol, not as `{apart}`: in this file spaces separate the symbols."
                ),
            },
        );
        if compact && word.is_some() {
            note = note.choice(format!("Make `{shown}` one terminal"), format!("@token {text}"));
        }
        note = note.choice("Read each character as a symbol", "@notation compact");
        notes.push(note.choice("Read each word as a symbol", "@notation spaced"));
    }
    compact
}

/// The note on the `val` of `valR`: letters that could be said aloud, and that are no symbols by themselves elsewhere.
fn hidden_words(tokens: &Tokens, rules: &[Rule], splitter: &Splitter) -> Option<Note> {
    let mut runs: Vec<(usize, String)> = Vec::new();
    for at in body_tokens(tokens, rules).filter(|&at| tokens.kind(at) == Kind::Name) {
        let symbols = splitter.symbols(tokens.text_of(at));
        let is_other = |symbol: &&str| !matches!(symbol.as_bytes(), [b'a'..=b'z']) || splitter.is_head(symbol);
        runs.extend(symbols.split(is_other).map(|run| (at, run.concat())));
    }
    let alone: FxHashSet<char> = runs.iter().filter_map(|(_, run)| run.parse().ok()).collect();
    let is_word = |run: &str| {
        run.len() > 1
            && run.contains(['a', 'e', 'i', 'o', 'u'])
            && run.contains(|c| !TEXTBOOK_LETTERS.contains(c) && !alone.contains(&c))
    };
    let mut seen = FxHashSet::default();
    runs.retain(|(_, run)| is_word(run) && seen.insert(run.clone()));
    let (at, word) = runs.first()?;
    let (shown, apart) = (chars::excerpt(word, 40), chars::excerpt(&splitter.symbols(word).join(" "), 40));
    let all: Vec<&str> = runs.iter().map(|(_, run)| &**run).collect();
    let message = format!("`{shown}` is read as the symbols `{apart}`: in this file each character is a symbol.");
    let title =
        if all.len() == 1 { format!("Make `{shown}` one terminal") } else { "Make each such word one terminal".into() };
    let note = Note::new(tokens.span(*at), message).choice(title, format!("@token {}", all.join(" ")));
    Some(note.choice("Read each character as a symbol", "@notation compact"))
}
