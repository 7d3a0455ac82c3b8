//! Formatting. Only the space within lines changes, so every comment and every line stays where it is.

use crate::Refusal;
use crate::syntax::grammar::GrammarFile;
use crate::syntax::grammar::token::Kind;
use crate::syntax::grammar::tree::Rule;
use crate::syntax::{Edit, Span, text};

/// The indentation of a body that starts below its head.
const HANGING_INDENT: usize = 4;

impl GrammarFile {
    /// The edits that line up arrows and bars and leave single spaces elsewhere. There are none if it is so already.
    pub fn format(&self) -> Result<Vec<Edit>, Refusal> {
        if self.has_errors() {
            return Err(Refusal::SyntaxErrors);
        }
        let mut edits = Vec::new();
        // LaTeX lines its rules up by itself.
        if self.notation.typeset {
            return Ok(edits);
        }
        // Arrows line up in each run of rules with no blank line between.
        for block in self.rules.chunk_by(|upper, lower| !self.has_blank_line(upper.end..lower.first)) {
            let column = block.iter().filter_map(|rule| self.head_width(rule)).max().unwrap_or(0) + 1;
            block.iter().for_each(|rule| self.format_rule(rule, column, &mut edits));
        }
        let line_ends = self.tokens.iter().zip(self.tokens.iter().skip(1).map(|next| next.kind).chain([Kind::Newline]));
        edits.extend(
            line_ends
                .filter(|(token, next)| token.kind == Kind::Space && *next == Kind::Newline)
                .map(|(token, _)| self.respace(token.span(), 0)),
        );
        edits.retain(|edit| self.text[edit.span] != edit.text);
        let unfinished = self
            .tokens
            .iter()
            .rfind(|token| token.kind != Kind::Space)
            .is_some_and(|last| !self.text[last.span()].ends_with(['\n', '\r']));
        edits.extend(unfinished.then(|| Edit::new(Span::at(self.text.len()), text::newline_of(&self.text))));
        let edits = text::normalise(edits);
        if edits.is_empty() || self.keeps_grammar(&edits, None) { Ok(edits) } else { Err(Refusal::Unwritable) }
    }

    /// A byte-order mark counts as space, and must stay.
    fn respace(&self, span: Span, width: usize) -> Edit {
        Edit::new(Span::new(span.start.max(text::top(&self.text)).min(span.end), span.end), " ".repeat(width))
    }

    /// The token before this one that is not space, and the space between.
    fn gap_before(&self, at: usize) -> (Option<Kind>, Span) {
        let before = self.tokens[..at].iter().rfind(|token| token.kind != Kind::Space);
        (before.map(|token| token.kind), Span::new(before.map_or(0, |token| token.span().end), self.span(at).start))
    }

    /// The width of what stands before the arrow, if the rule opens its line and has its arrow and its body there.
    fn head_width(&self, rule: &Rule) -> Option<usize> {
        let arrow = rule.arrow.filter(|&arrow| self.gap_before(arrow).0 == Some(Kind::Head))?;
        let body_hangs = self.tokens[arrow + 1..rule.end]
            .iter()
            .take_while(|token| token.kind.is_trivia())
            .any(|token| token.kind == Kind::Newline)
            && self.alternatives[rule.alternatives.start].tokens.end > arrow + 1;
        let opens_line = matches!(self.gap_before(rule.first).0, None | Some(Kind::Newline));
        (opens_line && !body_hangs && !self.notation.line_alternatives || opens_line && arrow + 1 == rule.end)
            .then(|| text::width(&self.text[self.span(rule.first)]))
    }

    fn format_rule(&self, rule: &Rule, column: usize, edits: &mut Vec<Edit>) {
        let width = self.head_width(rule);
        let arrow_width = rule.arrow.map_or(1, |arrow| text::width(&self.text[self.span(arrow)]));
        // A bar ends where the arrow ends, so that the alternatives start in one column.
        let bar_indent = width.map_or(HANGING_INDENT, |_| column + arrow_width - 1);
        let body_indent = if self.notation.line_alternatives || width.is_none() && rule.alternatives.len() == 1 {
            bar_indent
        } else {
            bar_indent + 2
        };
        for at in (rule.first..rule.end).filter(|&at| !matches!(self.tokens[at].kind, Kind::Space | Kind::Newline)) {
            let (kind, (before, gap)) = (self.tokens[at].kind, self.gap_before(at));
            let breaks_at = |offset: usize| self.text[..offset].ends_with(['\n', '\r']);
            let opens_line = before.is_none() || breaks_at(gap.start);
            let spaces = match kind {
                Kind::Bar if breaks_at(self.span(at).end) => 0,
                Kind::Head => usize::from(!opens_line),
                Kind::Comment if opens_line => continue,
                Kind::Arrow | Kind::Bar | Kind::Terminator if opens_line => bar_indent,
                _ if opens_line => body_indent,
                Kind::Arrow => width.map_or(usize::from(gap.start < gap.end), |width| column - width),
                Kind::Comment if gap.start < gap.end => continue,
                Kind::Bar => 1,
                _ => usize::from(gap.start < gap.end || matches!(before, Some(Kind::Arrow | Kind::Bar))),
            };
            edits.push(self.respace(gap, spaces));
        }
    }
}
