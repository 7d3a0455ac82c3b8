//! Text around the rules, or in place of their usual signs: LaTeX, the sets of a tuple, an arrow such as `>`.
//!
//! The lexer knows none of it. It is given a *plain* copy of the text, of the same length, in which each such piece has
//! a stand-in padded with spaces. Its tokens are then laid over the real text.

use std::borrow::Cow;

use super::lexer;
use super::outline::Outline;
use crate::syntax::Span;
use crate::syntax::grammar::pins::Pins;
use crate::syntax::grammar::token::{Kind, Token, Tokens};

pub(super) struct Markup<'t> {
    pub text: &'t str,
    pub plain: Cow<'t, str>,
    marks: Vec<Mark>,
}

/// A piece that is one token.
struct Mark {
    span: Span,
    /// Without one, it has that of its stand-in.
    kind: Option<Kind>,
}

impl<'t> Markup<'t> {
    pub fn new(text: &'t str) -> Self {
        Self { text, plain: Cow::Borrowed(text), marks: Vec::new() }
    }

    pub fn is_empty(&self) -> bool {
        matches!(self.plain, Cow::Borrowed(_))
    }

    /// Changes the plain copy alone. The stand-in is no longer than the piece.
    pub fn replace(&mut self, span: Span, stand_in: &str) {
        let padding = " ".repeat(span.range().len() - stand_in.len());
        self.plain.to_mut().replace_range(span.range(), &format!("{stand_in}{padding}"));
    }

    /// Also makes the piece one token. Earlier marks that lie within it give way.
    pub fn mark(&mut self, span: Span, kind: Option<Kind>, stand_in: &str) {
        self.replace(span, stand_in);
        self.marks.push(Mark { span, kind });
    }

    /// The piece of the real text for which this one of the plain copy stands. The marks so far must be in order.
    pub fn widen(&self, span: Span) -> Span {
        let around = |offset: usize| {
            let mark = self.marks.get(self.marks.partition_point(|mark| mark.span.end <= offset))?;
            (mark.span.start <= offset).then_some(mark.span)
        };
        around(span.start).unwrap_or(span).to(around(span.end - 1).unwrap_or(span))
    }

    /// What [`lexer::lex`] gives for a text without markup.
    pub fn lex(mut self, pins: &Pins) -> (Tokens<'t>, Outline<'t>, bool) {
        // The sort is stable, so of two marks on one piece the later comes first.
        self.marks.reverse();
        self.marks.sort_by_key(|mark| (mark.span.start, std::cmp::Reverse(mark.span.end)));
        let mut plain_outline = Outline::new(&self.plain);
        let (plain, escapes) = lexer::lex(&self.plain, &mut plain_outline, pins);
        let tokens = self.overlay(&plain.list);
        let heads = tokens.of_kind(Kind::Head).map(|at| tokens.span(at)).collect();
        let arrow = tokens.of_kind(Kind::Arrow).next().map_or("->", |at| tokens.text_of(at));
        let mut outline = Outline::of_heads(self.text, heads, arrow);
        (outline.rules, outline.letter_heads) = (plain_outline.rules, plain_outline.letter_heads);
        outline.follows_from_heads = false;
        (tokens, outline, escapes)
    }

    fn overlay(&self, mut plain: &[Token]) -> Tokens<'t> {
        let mut tokens = Tokens::new(self.text);
        let mut marks = self.marks.iter().peekable();
        while tokens.offset() < self.text.len() {
            let here = tokens.offset();
            plain = &plain[plain.iter().take_while(|token| token.span().end <= here).count()..];
            let (mut kind, mut end) = (plain[0].kind, plain[0].span().end);
            if let Some(mark) = marks.next_if(|mark| mark.span.start == here) {
                let mut inside = plain.iter().take_while(|token| token.span().start < mark.span.end);
                let stand_in = inside.find(|token| token.kind != Kind::Space);
                (kind, end) = (mark.kind.or(stand_in.map(|token| token.kind)).unwrap_or(Kind::Space), mark.span.end);
            } else if kind == Kind::Space {
                end = marks.peek().map_or(end, |mark| end.min(mark.span.start));
            }
            // A comment or a quoted text keeps the marks within it.
            while let Some(inner) = marks.next_if(|mark| mark.span.start < end) {
                end = end.max(inner.span.end);
            }
            tokens.push(kind, end - here);
        }
        tokens
    }
}
