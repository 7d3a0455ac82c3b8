//! Grammars in LaTeX, such as `$S \to aSb \mid \varepsilon$`, or the rows of an `align*`.

use super::markup::Markup;
use super::outline;
use crate::syntax::grammar::names;
use crate::syntax::grammar::token::Kind;
use crate::syntax::{Span, chars, tex, text};

const ARROWS: &str = "to rightarrow longrightarrow Rightarrow Longrightarrow mapsto longmapsto implies rarr Coloneqq \
    coloneqq textrightarrow";
const BARS: &str = "mid vert textbar alt";
/// Commands that only lay text out; and those whose arguments do so too.
const LAYOUT: &str = "left right big Big bigl bigr middle noindent nonumber notag displaystyle centering hfill enspace \
    thinspace space mathrel mathbin ensuremath";
const LAYOUT_WITH_ARGUMENTS: &str = "begin end label tag hspace vspace phantom hphantom documentclass usepackage item";
const MAX_QUOTED: usize = 64;
const ROW_ENDS: &str = "newline cr par";

fn is_among(list: &str, command: &str) -> bool {
    list.split(' ').any(|known| known == command)
}

fn has_command(text: &str, list: &str) -> bool {
    text.match_indices('\\').any(|(at, _)| tex::command(&text[at..]).is_some_and(|name| is_among(list, name)))
}

/// Where the first rule has its arrow, if the file is LaTeX. In `f -> f \to f | \neg f`, commands are only terminals.
fn first_arrow(text: &str) -> Option<usize> {
    let mut in_environment = false;
    for line in outline::sample(text).filter(|line| !line.starts_with('%')) {
        in_environment |= line.starts_with("\\begin{") || matches!(line, "\\[" | "$$");
        let start = outline::rule_start(text, line);
        if start.is_some_and(|start| outline::is_weak(&text[start.arrow]) && line.starts_with(char::is_lowercase)) {
            return None;
        }
        let plain = outline::find_strong_arrow(line);
        let is_arrow = |&at: &usize| tex::command(&line[at..]).is_some_and(|name| is_among(ARROWS, name));
        let typeset = line[..plain.unwrap_or(line.len())].match_indices('\\').map(|(at, _)| at).find(is_arrow);
        if let Some(at) = typeset.or(plain) {
            let is_math =
                line.starts_with('$') && line.ends_with('$') && start.is_none_or(|start| text[start.head].len() > 1)
                    || line.starts_with("\\[");
            let has_typeset_bars = || {
                memchr::memchr2(b'|', b'"', text.as_bytes()).is_none()
                    && !text.contains("'\\")
                    && has_command(text, BARS)
            };
            let is_latex = typeset
                .is_some_and(|at| !line[..at].ends_with(chars::is_quote) || !line[at..].contains('"'))
                || in_environment
                || is_math
                || line[..at].contains("\\langle")
                || has_typeset_bars();
            return is_latex.then_some(Span::of(text, line).start + at);
        }
    }
    None
}

/// If the file is LaTeX, marks its markup and returns true.
pub(super) fn mark(markup: &mut Markup) -> bool {
    let text = markup.text;
    let Some(arrow) = first_arrow(text) else { return false };
    let has_dollars = text[..arrow].contains('$');
    let is_whole =
        has_dollars || ["\\begin", "\\[", "\\(", "\\\\", "&\\", "& \\"].iter().any(|sign| text.contains(sign));
    let mut scanner = Scanner { markup, has_dollars, is_whole, follows_arrow: false, gaps: Vec::new() };
    let mut at = 0;
    while let Some(first) = text[at..].chars().next() {
        at += scanner.piece(at, first);
    }
    scanner.break_rows();
    if is_whole {
        drop_row_punctuation(markup);
    }
    true
}

struct Scanner<'a, 't> {
    markup: &'a mut Markup<'t>,
    has_dollars: bool,
    /// LaTeX is meant to typeset it. Otherwise its author only borrowed `\to`, and `&` or `{` is a terminal.
    is_whole: bool,
    /// Whether the row has had its arrow, and the wide spaces after one, at which another rule may start.
    follows_arrow: bool,
    gaps: Vec<usize>,
}

impl Scanner<'_, '_> {
    /// Deals with what starts here, and returns its length.
    fn piece(&mut self, at: usize, first: char) -> usize {
        let (before, rest) = self.markup.text.split_at(at);
        match first {
            '\n' | '\r' => self.follows_arrow = false,
            '%' => return self.token(at, text::line_end(rest, 0), Some(Kind::Comment), ""),
            '#' if is_line_start(before) => {
                return text::line_end(rest, 0);
            }
            '\\' => return self.command(at),
            '$' if self.has_dollars => return self.gap(at, 1),
            '&' if self.is_whole => return self.gap(at, remark_length(rest).unwrap_or(1)),
            '~' | '{' | '}' if self.is_whole => return self.blank(at, 1),
            // The quotes of the package `syntax`.
            '`' => {
                if let Some((end, _)) = rest
                    .char_indices()
                    .skip(2)
                    .take(MAX_QUOTED)
                    .take_while(|(_, c)| !c.is_whitespace())
                    .find(|&(_, c)| c == '\'')
                {
                    return self.token(at, end + 1, Some(Kind::Name), " x");
                }
            }
            '^' => {
                if let Some(count) = ["^*", "^+", "^{*}", "^{+}"].iter().find(|count| rest.starts_with(**count)) {
                    return self.token(at, count.len(), Some(Kind::Punctuation), "*");
                }
            }
            '"' | '\'' if !before.ends_with(|c| chars::is_word(c) || chars::is_prime(c)) => {
                return chars::quoted_length(rest, false).unwrap_or(1);
            }
            _ if chars::is_word(first) => return self.word(at),
            _ => self.follows_arrow |= outline::arrow_length(rest).is_some(),
        }
        first.len_utf8()
    }

    fn token(&mut self, at: usize, length: usize, kind: Option<Kind>, stand_in: &str) -> usize {
        self.markup.mark(Span::new(at, at + length), kind, stand_in);
        length
    }

    fn blank(&mut self, at: usize, length: usize) -> usize {
        self.markup.replace(Span::new(at, at + length), "");
        length
    }

    fn gap(&mut self, at: usize, length: usize) -> usize {
        if self.follows_arrow {
            self.gaps.push(at);
        }
        self.blank(at, length)
    }

    fn row_end(&mut self, at: usize, length: usize) -> usize {
        self.follows_arrow = false;
        self.markup.replace(Span::new(at, at + length), "\n");
        length
    }

    /// Letters, which are one token if an index in braces or an escaped underscore belongs to them.
    fn word(&mut self, at: usize) -> usize {
        let rest = &self.markup.text[at..];
        let letters = chars::word_length(rest);
        let mut length = letters;
        while rest[length..].starts_with("\\_") {
            length += 2 + chars::word_length(&rest[length + 2..]);
        }
        if rest[..length].ends_with('_') && tex::scripts_length(&rest[length - 1..]) > 0 {
            length -= 1;
        }
        length += tex::scripts_length(&rest[length..]);
        if length <= letters { letters } else { self.name(at, length, "") }
    }

    /// A name with markup, and the primes after it. Its stand-in must not join the word before.
    fn name(&mut self, at: usize, length: usize, lead: &str) -> usize {
        let rest = &self.markup.text[at..];
        let length = rest.len() - rest[length..].trim_start_matches('\'').len();
        let name = tex::plain_name(&rest[..length]);
        let is_plain = name.starts_with(chars::is_word) && name.len() + lead.len() < length;
        let stand_in = name.replace(|c| !chars::is_word(c) && c != '\'', "_");
        match is_plain {
            true => self.token(at, length, None, &format!("{lead}{stand_in}")),
            false => self.token(at, length, Some(Kind::Name), &format!("{lead}x")),
        }
    }

    fn command(&mut self, at: usize) -> usize {
        let rest = &self.markup.text[at..];
        let name = tex::command(rest).unwrap_or("");
        let length = 1 + name.len();
        if let Some((length, inner)) = names::bracketed(rest) {
            return self.token(
                at,
                length,
                None,
                &format!("<{}>", tex::plain_name(inner).replace(['<', '>', '|', '"'], "_")),
            );
        }
        if let Some(styled) = tex::styled_length(rest) {
            return match rest[length + 1..styled - 1].trim() {
                "" => self.blank(at, styled),
                sign @ ("|" | "::=") if name == "text" => self.token(at, styled, None, sign),
                _ => self.name(at, styled + tex::scripts_length(&rest[styled..]), " "),
            };
        }
        match name {
            "" => self.escape(at),
            "quad" | "qquad" => self.gap(at, length),
            "langle" => self.token(at, length, None, "<"),
            "rangle" => self.token(at, length, None, ">"),
            "left" | "right" if rest[length..].starts_with('.') => self.blank(at, length + 1),
            _ if is_among(ARROWS, name) => {
                self.follows_arrow = true;
                self.token(at, length, None, "->")
            }
            _ if is_among(BARS, name) => self.token(at, length, None, "|"),
            _ if is_among(LAYOUT, name) => self.blank(at, length),
            _ if is_among(LAYOUT_WITH_ARGUMENTS, name) => self.blank(at, length + arguments_length(&rest[length..])),
            _ if is_among(ROW_ENDS, name) => self.row_end(at, length),
            _ => self.token(at, length, Some(Kind::Name), &rest[..length]),
        }
    }

    /// A backslash before something other than a letter.
    fn escape(&mut self, at: usize) -> usize {
        let after = &self.markup.text[at + 1..];
        match after.chars().next() {
            Some('\\') => self.row_end(at, 2 + spacing_length(&after[1..])),
            Some('|') => self.token(at, 2, None, "|"),
            Some('{' | '}') => self.token(at, 2, Some(Kind::Punctuation), &after[..1]),
            Some(c) if tex::ESCAPED.contains(&c) => self.token(at, 2, Some(Kind::Name), " x"),
            Some('[' | ']' | '(' | ')') => self.gap(at, 2),
            Some(',' | ';' | ':' | '!') => self.blank(at, 2),
            _ => self.blank(at, 1),
        }
    }

    /// In `S \to A \qquad A \to a`, the second rule gets a line of its own.
    fn break_rows(&mut self) {
        let mut seen = 0;
        for gap in std::mem::take(&mut self.gaps) {
            if gap < seen {
                continue;
            }
            let plain = &*self.markup.plain;
            let rest = chars::trim_start(&plain[gap..]);
            seen = plain.len() - rest.len();
            if outline::strong_rule_start(plain, rest).is_some() {
                self.markup.replace(Span::new(gap, gap + 1), "\n");
            }
        }
    }
}

fn is_line_start(before: &str) -> bool {
    before.trim_end_matches(chars::is_space).chars().next_back().is_none_or(|c| c == '\n' || c == '\r')
}

/// `&& \text{why}`: a column of remarks.
fn remark_length(rest: &str) -> Option<usize> {
    let remark = chars::trim_start(rest.strip_prefix("&&")?);
    Some(rest.len() - remark.len() + tex::styled_length(remark)?)
}

/// The `[2pt]` after a row's end.
fn spacing_length(rest: &str) -> usize {
    let Some(inner) = rest.strip_prefix('[') else { return 0 };
    let after = inner.trim_start_matches(|c: char| c.is_ascii_alphanumeric() || "-.".contains(c));
    if after.starts_with(']') { rest.len() - after.len() + 1 } else { 0 }
}

fn arguments_length(rest: &str) -> usize {
    let mut length = spacing_length(rest);
    while let Some(group) = tex::group_length(&rest[length..]) {
        length += group + spacing_length(&rest[length + group..]);
    }
    length
}

/// A displayed formula is part of a sentence, and ends with that one's comma or full stop.
fn drop_row_punctuation(markup: &mut Markup) {
    let (text, plain) = (markup.text, &*markup.plain);
    let mut found = Vec::new();
    for line in text::lines(plain).map(chars::trim) {
        let Some(before) = line.strip_suffix([',', '.']) else { continue };
        let at = Span::of(plain, before).end;
        if !text[..at].ends_with(chars::is_space)
            && !chars::trim(before).ends_with(['|', '.'])
            && !chars::trim(before).ends_with("->")
        {
            found.push(Span::new(at, at + 1));
        }
    }
    found.into_iter().for_each(|span| markup.replace(span, ""));
}
