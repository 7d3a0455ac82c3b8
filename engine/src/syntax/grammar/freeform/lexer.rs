//! Cuts the text into tokens, reading words as a spaced file would. Compact files are split later.

use std::cell::Cell;

use rustc_hash::FxHashSet;

use super::outline::{self, Closers, Outline, RuleStart};
use super::{epsilon, iso, literal, remarks, sets};
use crate::syntax::chars::{self, is_bar, is_prime, is_quote, is_space, is_word};
use crate::syntax::count::Count;
use crate::syntax::grammar::names;
use crate::syntax::grammar::parse::percent;
use crate::syntax::grammar::pins::Pins;
use crate::syntax::grammar::token::{Kind, Tokens, block_closer};
use crate::syntax::text;

/// Each of these is a terminal by itself; other punctuation forms runs such as `:=`.
const SOLITARY: &str = "()[]{},;";

/// The tokens, and whether quoted text has escapes.
pub(super) fn lex<'t>(text: &'t str, outline: &mut Outline<'t>, pins: &Pins) -> (Tokens<'t>, bool) {
    let mut escapes = outline.arrow != "->";
    let mut tokens = Lexer::new(Tokens::new(text), outline, pins, escapes).run(text.len());
    let mut again = false;
    if tokens.of_kind(Kind::Head).count() > outline.starts.len() {
        outline.follows_from_heads = false;
        again = outline.add_heads(text, tokens.of_kind(Kind::Head).map(|at| tokens.span(at)));
    }
    if !escapes && memchr::memchr(b'\\', text.as_bytes()).is_some() && needs_escapes(&tokens) {
        (again, escapes) = (true, true);
    } else if escapes && has_open_backslash(&tokens) {
        // ISO 14977 has no escapes either.
        let without = Lexer::new(Tokens::new(text), outline, pins, false).run(text.len());
        escapes = has_open_backslash(&without);
        again |= !escapes;
    }
    if pins.over_characters.is_some() || sets::are_used(&tokens, outline) {
        (again, outline.has_sets, outline.follows_from_heads) = (true, true, false);
        outline.quotes = tokens.has(Kind::Quoted);
    }
    if again {
        tokens = Lexer::new(Tokens::new(text), outline, pins, escapes).run(text.len());
    }
    (tokens, escapes)
}

/// Goes on from tokens that end with a rule's arrow, as far as the end of that line.
pub(super) fn lex_body<'t>(
    tokens: Tokens<'t>,
    end: usize,
    outline: &Outline<'t>,
    pins: &Pins,
    escapes: bool,
) -> Tokens<'t> {
    Lexer { at_line_start: false, previous: Some(Kind::Arrow), ..Lexer::new(tokens, outline, pins, escapes) }.run(end)
}

/// NLTK has no escapes, so `'\'` is a backslash there. A line on which that leaves debris is not NLTK's.
fn needs_escapes(tokens: &Tokens) -> bool {
    tokens.list.split(|token| token.kind == Kind::Newline).any(|line| {
        line.iter().any(|token| token.kind == Kind::Quoted && tokens.text[token.span()].contains('\\'))
            && line.iter().any(|token| matches!(token.kind, Kind::Unclosed | Kind::Punctuation | Kind::Terminator))
    })
}

/// Whether a quote stays open on a line that has a backslash, or `'\'` runs on into the next terminal.
fn has_open_backslash(tokens: &Tokens) -> bool {
    // With escapes `'\', 'x'` is the terminal `', ` and the name `x'`, and no quote stays open.
    let runs_on = |at: usize| {
        let quoted = tokens.text_of(at);
        let touches_name = tokens.text[tokens.span(at).end..].starts_with(char::is_alphanumeric);
        quoted.len() > 3 && (quoted.starts_with(r"'\'") || quoted.starts_with(r#""\""#)) && touches_name
    };
    if tokens.of_kind(Kind::Quoted).any(runs_on) {
        return true;
    }
    let mut spans = tokens.of_kind(Kind::Unclosed).map(|at| tokens.span(at));
    spans.any(|span| tokens.text[text::line_start(tokens.text, span.start)..span.end].contains('\\'))
}

struct Lexer<'a, 't> {
    tokens: Tokens<'t>,
    outline: &'a Outline<'t>,
    pins: &'a Pins,
    escapes: bool,
    /// The heads and declared tokens that hold more than word characters, and the longest one's length.
    odd_names: FxHashSet<&'a str>,
    longest_odd: usize,
    has_primed_heads: bool,
    starts: &'a [RuleStart],
    /// The start whose head or arrow is still to come.
    pending: Option<RuleStart>,
    at_line_start: bool,
    /// The kind of the last token on this line that is not trivia.
    previous: Option<Kind>,
    closers: Closers,
    /// Where the line at hand ends, once that has been asked.
    line_end: Cell<usize>,
}

impl<'a, 't> Lexer<'a, 't> {
    fn new(tokens: Tokens<'t>, outline: &'a Outline<'t>, pins: &'a Pins, escapes: bool) -> Self {
        let names = outline.bare_heads.iter().map(|name| &**name).chain(pins.tokens.iter().map(String::as_str));
        let odd_names: FxHashSet<&str> = names.filter(|name| chars::word_length(name) < name.len()).collect();
        Self {
            outline,
            pins,
            escapes,
            tokens,
            // A curly prime is three bytes where the name has one.
            longest_odd: odd_names.iter().map(|name| 3 * name.len()).max().unwrap_or(0),
            has_primed_heads: outline.bare_heads.iter().any(|name| name.ends_with('\'')),
            odd_names,
            starts: &outline.starts,
            pending: None,
            at_line_start: true,
            previous: None,
            closers: Closers::default(),
            line_end: Cell::new(0),
        }
    }

    fn run(mut self, end: usize) -> Tokens<'t> {
        while self.tokens.offset() < end
            && let Some(first) = self.tokens.rest().chars().next()
        {
            let rest = self.tokens.rest();
            if self.at_line_start && first == '%' && percent::declaration_line(&mut self.tokens) {
                continue;
            }
            let (kind, length) = match first {
                '\n' => (Kind::Newline, 1),
                '\r' => (Kind::Newline, text::next_line(rest, 0)),
                _ if is_space(first) => (Kind::Space, rest.len() - chars::trim_start(rest).len()),
                _ => {
                    self.rule_opening().or_else(|| self.line_opening(rest)).unwrap_or_else(|| self.in_body(rest, first))
                }
            };
            self.tokens.push(kind, length);
            if kind == Kind::Newline {
                (self.at_line_start, self.previous) = (true, None);
            } else if !kind.is_trivia() {
                (self.at_line_start, self.previous) = (false, Some(kind));
                if self.pending.is_none() {
                    self.plain_symbols();
                }
            }
        }
        self.tokens
    }

    /// A shortcut through most of a large file: plain names and quoted words, each after one space.
    fn plain_symbols(&mut self) {
        let (text, next_rule) = (self.tokens.text, self.starts.first().map_or(usize::MAX, |start| start.from));
        let mut from = self.tokens.offset() + 1;
        while text.as_bytes().get(from - 1) == Some(&b' ') && from < next_rule {
            let rest = &text[from..];
            let (kind, length) = match rest.as_bytes().first() {
                Some(b'"' | b'\'') => literal::quoted(rest, self.escapes),
                _ => (Kind::Name, chars::plain_length(rest)),
            };
            // A range may start with a quoted or a bare character.
            let may_go_on = length <= 6 && matches!(rest.as_bytes().get(length + 1), Some(b'.' | b'-' | b'|' | 0x80..));
            if length == 0 || may_go_on || !matches!(rest.as_bytes().get(length), Some(b' ' | b'\n' | b'\r')) {
                return;
            }
            self.tokens.push(Kind::Space, 1);
            self.tokens.push(kind, length);
            self.previous = Some(kind);
            from += length + 1;
        }
    }

    /// The number, head or arrow of a rule that the outline found here.
    fn rule_opening(&mut self) -> Option<(Kind, usize)> {
        let here = self.tokens.offset();
        while let Some((start, later)) = self.starts.split_first().filter(|(start, _)| start.from <= here) {
            self.pending = Some(*start).filter(|start| start.from == here);
            self.starts = later;
        }
        let RuleStart { from, head, arrow } = self.pending?;
        if here == head.start {
            Some((Kind::Head, head.end - here))
        } else if here == arrow.start {
            self.pending = None;
            Some((Kind::Arrow, arrow.end - here))
        } else {
            (here == from).then(|| (Kind::Filler, chars::trim(&self.tokens.text[here..head.start]).len()))
        }
    }

    fn line_opening(&mut self, rest: &'t str) -> Option<(Kind, usize)> {
        if !self.at_line_start || rest.starts_with(is_word) || sets::continues_rule(self.before(), rest) {
            return None;
        }
        let line = &rest[..text::line_end(rest, 0)];
        let after = chars::trim_start(line.strip_prefix(';').unwrap_or(line));
        if line.starts_with(';') && (after.is_empty() || after.starts_with("/*") || after.starts_with("//")) {
            return Some((Kind::Punctuation, 1));
        }
        if outline::is_comment_line(chars::trim(line)) {
            return Some((Kind::Comment, line.len()));
        }
        let arrow = &line[..outline::arrow_length(line)?];
        (arrow != "=" || self.outline.arrow == "=").then_some((Kind::Bar, arrow.len()))
    }

    fn in_body(&mut self, rest: &'t str, first: char) -> (Kind, usize) {
        if let Some(length) = sets::length(self.before(), rest, self.outline, self.escapes) {
            return (Kind::Class, length);
        }
        if is_word(first) {
            return (Kind::Name, self.name_length(rest));
        }
        if is_bar(first) {
            // `E || T` is an operator; nobody writes an empty alternative so.
            let operator =
                rest.starts_with("|| ") && self.follows_space() && self.previous.is_some_and(Kind::is_symbol);
            return if operator { (Kind::Punctuation, 2) } else { (Kind::Bar, first.len_utf8()) };
        }
        if is_quote(first) {
            return literal::quoted(rest, self.escapes);
        }
        let follows_symbol = self.previous.is_some_and(Kind::is_symbol);
        let opens_alternative = matches!(self.previous, Some(Kind::Arrow | Kind::Bar));
        let special = (self.at_opening(rest, opens_alternative))
            .or_else(|| self.comment(rest))
            .or_else(|| self.separator(rest, first))
            .or_else(|| self.remark(rest, first).map(|length| (Kind::Comment, length)))
            .or_else(|| self.special_sequence(rest, first).map(|length| (Kind::Name, length)))
            .or_else(|| {
                literal::weight(rest, self.outline.habits.has_weights, follows_symbol)
                    .map(|length| (Kind::Weight, length))
            })
            .or_else(|| self.count(rest).map(|length| (Kind::Punctuation, length)))
            .or_else(|| self.angle(rest).map(|length| (Kind::Angle, length)))
            .or_else(|| self.odd_name(rest).map(|length| (Kind::Name, length)))
            .or_else(|| escaped_word(rest))
            .or_else(|| self.inner_arrow(rest));
        special.unwrap_or_else(|| (Kind::Punctuation, self.punctuation_length(rest, first)))
    }

    /// What only the first token of an alternative can be.
    fn at_opening(&self, rest: &str, opens_alternative: bool) -> Option<(Kind, usize)> {
        if !opens_alternative {
            return None;
        }
        let epsilon = epsilon::marked_length(rest, self.outline, self.pins).map(|length| (Kind::Epsilon, length));
        epsilon.or_else(|| Some((Kind::Weight, literal::leading_weight(rest, self.outline.habits.has_weights)?)))
    }

    fn remark(&self, rest: &str, first: char) -> Option<usize> {
        if !matches!(first, '-' | '%' | ';')
            || !self.follows_space()
            || self.pins.tokens.contains(&rest[..self.punctuation_length(rest, first)])
        {
            return None;
        }
        let may_be_operator = !self.outline.habits.has_quotes && matches!(self.previous, Some(Kind::Arrow | Kind::Bar));
        if may_be_operator || outline::arrow_length(rest).is_some() {
            return None;
        }
        remarks::length(rest, self.outline.habits.has_quotes, self.outline)
    }

    fn special_sequence(&self, rest: &str, first: char) -> Option<usize> {
        if first != '?' || self.pins.tokens.contains("?") {
            return None;
        }
        let before = self.tokens.text[..self.tokens.offset()].trim_end();
        let follows_operand = !before.ends_with(['=', ',', '|', '(', '[', '{', '-']);
        if follows_operand && !self.follows_space() {
            return None;
        }
        iso::special_length(rest, follows_operand, self.outline)
    }

    fn before(&self) -> &'t str {
        &self.tokens.text[..self.tokens.offset()]
    }

    /// The length of the `{2,4}` at the start, if an operand stands before it. In `A_{1}` it is an index.
    fn count(&self, rest: &str) -> Option<usize> {
        let (length, before) = (Count::braced_length(rest)?, self.before());
        let has_operand = match self.previous? {
            Kind::Quoted | Kind::Class => true,
            Kind::Name | Kind::Angle if self.follows_space() => {
                rest[..length].contains(',') && !rest[..length].contains(' ')
            }
            Kind::Name | Kind::Angle => !before.ends_with('_'),
            _ => before.ends_with([')', ']']),
        };
        has_operand.then_some(length)
    }

    fn follows_space(&self) -> bool {
        self.tokens.list.last().is_none_or(|token| token.kind.is_trivia())
    }

    fn comment(&self, rest: &str) -> Option<(Kind, usize)> {
        let after_word =
            !self.follows_space() && !self.tokens.text[..self.tokens.offset()].ends_with([';', '"', '\'', '>']);
        if let Some(closer) = block_closer(rest) {
            let (text, here) = (self.tokens.text, self.tokens.offset());
            if self.line_end.get() <= here {
                self.line_end.set(text::line_end(text, here));
            }
            // `(*E)` is three terminals, whatever closes a comment further down.
            let may_span_lines = closer == "*/" || self.at_line_start || !rest[2..].starts_with(is_word);
            return match self.closers.find(text, closer, here + 2) {
                Some(end) if may_span_lines || end < self.line_end.get() => Some((Kind::Comment, end + 2 - here)),
                None if self.at_line_start => Some((Kind::Unclosed, text::line_end(rest, 0))),
                _ => None,
            };
        }
        let opens = if let Some(after) = rest.strip_prefix('#') {
            let opens_alternative = matches!(self.previous, Some(Kind::Arrow | Kind::Bar));
            let next = chars::trim_start(after);
            let alone = literal::ends_alternative(next) && !after.starts_with('#');
            let glued = self.outline.letter_heads && (after_word || opens_alternative && next.len() == after.len());
            !(opens_alternative && alone || glued || self.pins.tokens.contains("#"))
        } else {
            rest.starts_with("//") && !after_word && !self.pins.tokens.contains("//")
        };
        opens.then(|| (Kind::Comment, text::line_end(rest, 0)))
    }

    /// The `;` or `,` between two rules on one line.
    fn separator(&mut self, rest: &'t str, first: char) -> Option<(Kind, usize)> {
        let text = self.tokens.text;
        let lists_rules =
            first == ';' || first == ',' && self.outline.letter_heads && !outline::is_weak(self.outline.arrow);
        let next = lists_rules.then(|| chars::trim_start(&rest[1..]))?;
        let spaced = || {
            iso::spaced_start(text, next).filter(|start| {
                self.outline.habits.has_quotes && !text[start.head.to(start.arrow)].contains(['\n', '\r'])
            })
        };
        let start = outline::rule_start(text, next).or_else(spaced)?;
        let head = &text[start.head];
        let is_name = head.starts_with(is_word) || names::bracketed(head).is_some();
        if text[start.arrow] != *self.outline.arrow || !is_name || self.at_line_start {
            return None;
        }
        self.pending = Some(start);
        Some((Kind::Terminator, 1))
    }

    fn angle(&self, rest: &str) -> Option<usize> {
        let (length, name) = names::bracketed(rest)?;
        let padded = name.len() < chars::strip_ends(&rest[..length]).len();
        let is_name = match padded {
            true => self.outline.bracketed_heads.contains(&chars::canonical(name)),
            // In `S → <S>S` the brackets are the language.
            false => !(self.outline.letter_heads && self.outline.is_head(name)),
        };
        is_name.then_some(length)
    }

    /// The longest head or declared token here that the ordinary rules would cut up.
    fn odd_name(&self, rest: &str) -> Option<usize> {
        let chunk = rest.char_indices().take_while(|&(at, c)| at < self.longest_odd && !c.is_whitespace());
        let whole = |&end: &usize| !(rest[..end].ends_with(is_word) && rest[end..].starts_with(is_word));
        let ends = chunk.map(|(at, c)| at + c.len_utf8()).filter(whole);
        ends.filter(|&end| self.odd_names.contains(&*chars::canonical(&rest[..end]))).last()
    }

    fn name_length(&self, rest: &str) -> usize {
        let word = chars::word_length(rest);
        if matches!(rest.as_bytes().get(word), None | Some(b' ' | b'\n' | b'\r')) {
            return word;
        }
        let mut joined = word;
        while let Some(next) =
            rest[joined..].strip_prefix("..").or_else(|| rest[joined..].strip_prefix(['-', '/', '.']))
            && next.starts_with(is_word)
            && joined < 256
        {
            joined = rest.len() - next.len() + chars::word_length(next);
        }
        let end = self.odd_name(rest).filter(|&odd| odd >= joined).unwrap_or_else(|| {
            // `E-T` is a subtraction, and `noun-phrase` a name.
            let mut parts = rest[..joined].split(['-', '/', '.']).filter(|part| !part.is_empty());
            let short_head = parts.clone().any(|part| part.chars().count() == 1 && self.outline.is_head(part));
            let is_expression = short_head && self.outline.letter_heads || parts.all(|part| self.outline.is_head(part));
            if is_expression { word } else { joined }
        });
        // NLTK allows `NP'.'`, which is a name and a terminal.
        let after = &rest[end..];
        if let Some(prime) = after.chars().next().filter(|&c| chars::is_makeshift_prime(c))
            && let Some((last, _)) = rest[..end].char_indices().rfind(|(_, c)| c.is_alphabetic())
            && self.outline.letter_heads
            && self.outline.is_head(&rest[last..end + prime.len_utf8()])
        {
            return end + prime.len_utf8();
        }
        let quoted = || {
            chars::quoted_length(after, false).is_some_and(|length| length > 2 && !after[..length].contains([' ', '|']))
        };
        if !self.has_primed_heads && after.starts_with('\'') && quoted() {
            return end;
        }
        rest.len() - after.trim_start_matches(is_prime).len()
    }

    /// The file's own arrow in the middle of a line.
    fn inner_arrow(&self, rest: &str) -> Option<(Kind, usize)> {
        let arrow = &rest[..outline::arrow_length(rest)?];
        (arrow == self.outline.arrow && !outline::is_weak(arrow)).then_some((Kind::Arrow, arrow.len()))
    }

    fn punctuation_length(&self, rest: &str, first: char) -> usize {
        if !first.is_ascii_punctuation() || SOLITARY.contains(first) {
            return chars::cluster_length(rest);
        }
        let goes_on = |&(at, c): &(usize, char)| {
            let apart = SOLITARY.contains(c) || is_quote(c) || is_bar(c) || matches!(c, '_' | '#' | '\\');
            let ends_rule =
                c == '.' && first != '.' && matches!(rest.as_bytes().get(at + 1), None | Some(b'\n' | b'\r'));
            c.is_ascii_punctuation()
                && !apart
                && !ends_rule
                && !rest[at..].starts_with("/*")
                && self.angle(&rest[at..]).is_none()
        };
        1 + rest.char_indices().skip(1).take_while(goes_on).count()
    }
}

/// `\e`, `%empty`, `%prec X`, or a backslash that continues the line.
fn escaped_word(rest: &str) -> Option<(Kind, usize)> {
    let after = rest.strip_prefix(['\\', '%'])?;
    let word = &rest[..1 + chars::word_length(after)];
    match word {
        "\\" if chars::trim_start(after).starts_with(['\n', '\r']) => {
            Some((Kind::Continuation, text::next_line(rest, 0)))
        }
        "%prec" => percent::prec_length(rest).map(|length| (Kind::Prec, length)),
        "%empty" => Some((Kind::Name, word.len())),
        _ => (word.len() > 1 && word.starts_with('\\')).then_some((Kind::Name, word.len())),
    }
}
