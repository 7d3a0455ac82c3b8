//! The file's ways of spacing, copied from its own rules so that new text looks as if its author wrote it.

use crate::syntax::grammar::GrammarFile;
use crate::syntax::grammar::token::{Kind, Token};
use crate::syntax::grammar::tree::Rule;
use crate::syntax::{Edit, Span, chars, text};

pub(super) struct Layout {
    pub newline: &'static str,
    pub epsilon: String,
    indent: String,
    /// From the end of a head to its arrow, and from there to the first alternative.
    before_arrow: String,
    after_head: String,
    /// The column of the arrow, if heads are padded to line the arrows up.
    arrow_column: Option<usize>,
    /// Between two alternatives, unless the file repeats the head instead.
    separator: Option<String>,
    /// How far right of the arrow a bar stands, if bars are lined up under it.
    bar_offset: Option<usize>,
    /// From the last alternative to the end of the rule.
    pub ending: String,
    blank_lines: bool,
}

impl Layout {
    pub fn of(file: &GrammarFile) -> Self {
        let notation = &file.notation;
        let rules = || file.rules.iter().filter(|rule| rule.arrow.is_some());
        let plain = |span: Span| file.comments_in(span).next().is_none().then(|| file.text[span].to_string());
        let opening = |rule: &Rule| {
            let (head, arrow) = (file.span(rule.first), file.span(rule.arrow?));
            let first = Some(file.extent(rule.alternatives.start)).filter(|first| first.start < first.end)?;
            if file.text[arrow] != notation.arrow {
                return None;
            }
            Some((plain(Span::new(head.end, arrow.start))?, plain(Span::new(arrow.start, first.start))?))
        };
        let (before_arrow, after_head) =
            rules().find_map(opening).unwrap_or_else(|| (" ".into(), format!("{} ", notation.arrow)));
        let arrow_column = |rule: &Rule| Some(file.column(file.span(rule.arrow?).start));
        let padded =
            |rule: &&Rule| opening(rule).is_some_and(|(gap, _)| gap.len() > 1 && gap.bytes().all(|byte| byte == b' '));
        let with_bars = rules().find_map(|rule| Some((rule, file.separator_of(rule)?)));
        let repeats_heads = rules().count()
            > file.written().nonterminals().filter(|&head| !file.written().rule(head).is_empty()).count();
        let ending = |rule: &Rule| {
            let last = Some(file.extent(rule.alternatives.end - 1)).filter(|last| last.start < last.end)?;
            plain(Span::new(last.end, file.span(rule.end - 1).end)).filter(|ending| !ending.is_empty())
        };
        let terminated = rules().filter(|rule| file.tokens[rule.end - 1].kind == Kind::Terminator).count();
        let terminator = if 2 * terminated >= rules().count() { notation.terminator } else { None };
        let spaced_apart = |pair: &[Rule]| file.has_blank_line(pair[0].end..pair[1].first);
        let neighbours = || file.rules.windows(2).filter(|pair| file.head_of(&pair[0]) != file.head_of(&pair[1]));
        let first_head = file.span(file.rules[0].first).start;
        let margin = &file.text[text::line_start(&file.text, first_head)..first_head];
        let fallback = if (notation.quoted || notation.bracketed) && !file.is_unicode() {
            "\"\""
        } else if file.is_unicode() {
            "ε"
        } else {
            "epsilon"
        };
        Self {
            newline: text::newline_of(&file.text),
            epsilon: notation.epsilon.clone().unwrap_or_else(|| fallback.into()),
            indent: margin[..margin.len() - chars::trim_start(margin).len()].into(),
            before_arrow: if rules().any(|rule| padded(&rule)) { " ".into() } else { before_arrow },
            arrow_column: rules().find(padded).and_then(arrow_column),
            bar_offset: with_bars.as_ref().and_then(|(rule, separator)| {
                let margin = separator.rsplit(['\n', '\r']).next().filter(|last| last.len() < separator.len())?;
                let on_head_line = !after_head.contains(['\n', '\r']) && !margin.contains('\t');
                if on_head_line {
                    (margin.len() - margin.trim_start().len()).checked_sub(arrow_column(rule)?)
                } else {
                    None
                }
            }),
            separator: with_bars.map(|(_, separator)| separator).or_else(|| (!repeats_heads).then(|| " | ".into())),
            after_head,
            ending: terminator
                .map_or_else(String::new, |mark| rules().find_map(ending).unwrap_or_else(|| format!(" {mark}"))),
            blank_lines: 2 * neighbours().filter(|pair| spaced_apart(pair)).count() > neighbours().count(),
        }
    }

    /// A whole rule, without a line end after it.
    pub fn rule(&self, head: &str, alternatives: &[String]) -> String {
        let width = self.indent.chars().count() + head.chars().count();
        let padding = " ".repeat(self.arrow_column.map_or(0, |column| column.saturating_sub(width + 1)));
        let opening = format!("{}{head}{padding}{}{}", self.indent, self.before_arrow, self.after_head);
        let separator = self.separator(&opening, width + padding.len() + self.before_arrow.len());
        // A terminator that stands under the bars moves with them.
        let ending = match self.separator.as_deref().and_then(|own| own.split_once('|')) {
            Some((margin, _)) if margin.contains(['\n', '\r']) && self.ending.strip_prefix(margin) == Some(";") => {
                format!("{};", separator.split('|').next().unwrap_or(margin))
            }
            _ => self.ending.clone(),
        };
        trim_line_ends(&format!("{opening}{}{ending}", alternatives.join(&separator)))
    }

    /// What goes between the alternatives of a rule that starts with `opening` and has its arrow in this column.
    pub fn separator(&self, opening: &str, arrow_column: usize) -> String {
        match (&self.separator, self.bar_offset) {
            (None, _) => format!("{}{}{opening}", self.ending, self.newline),
            (Some(separator), None) => separator.clone(),
            (Some(separator), Some(offset)) => {
                let (upper, lower) = separator.split_at(separator.rfind(['\n', '\r']).map_or(0, |at| at + 1));
                format!("{upper}{}{}", " ".repeat(arrow_column + offset), lower.trim_start())
            }
        }
    }

    /// What goes between the alternatives of one rule, even in a file that would rather repeat the head.
    pub fn bar(&self, arrow_column: usize) -> String {
        if self.separator.is_some() { self.separator("", arrow_column) } else { " | ".into() }
    }

    fn gap(&self) -> &'static str {
        if self.blank_lines { self.newline } else { "" }
    }

    /// An edit that puts new rules on the lines below `line_end`, which is one of [`GrammarFile::line_ends`].
    pub fn insert_after(&self, file: &GrammarFile, line_end: Option<Token>, rules: &[String]) -> Edit {
        let (gap, newline) = (self.gap(), self.newline);
        match line_end {
            Some(token) if token.kind == Kind::Newline => Edit::new(
                Span::at(token.span().end),
                rules.iter().map(|rule| format!("{gap}{rule}{newline}")).collect::<String>(),
            ),
            other => {
                let at = other.map_or(file.text.len(), |token| token.span().start);
                Edit::new(Span::at(at), rules.iter().map(|rule| format!("{newline}{gap}{rule}")).collect::<String>())
            }
        }
    }

    /// An edit that puts a new rule above the first.
    pub fn insert_first(&self, file: &GrammarFile, rule: &str) -> Edit {
        Edit::new(Span::at(file.margin_start(&file.rules[0])), format!("{rule}{}{}", self.newline, self.gap()))
    }
}

/// An empty alternative would leave the space before it dangling.
pub(super) fn trim_line_ends(text: &str) -> String {
    let trim = |line: &str| {
        let content = line.trim_end_matches(['\n', '\r']);
        format!("{}{}", content.trim_end_matches(' '), &line[content.len()..])
    };
    text.split_inclusive(['\n', '\r']).map(trim).collect()
}

impl GrammarFile {
    /// Whether the text already has characters that no legacy code page has, so that `ε` and `S₀` may join them.
    pub(super) fn is_unicode(&self) -> bool {
        !self.origin.has_legacy_encoding
            && self.text.contains(|c| matches!(c, '\u{370}'..='\u{1FFF}' | '\u{2190}'..='\u{FEFE}'))
    }

    /// For each rule, the first line end after it that is inside no other rule; or the `%%` that comes first.
    pub(super) fn line_ends(&self) -> Vec<Option<Token>> {
        let mut ends = vec![None; self.rules.len()];
        for (number, rule) in self.rules.iter().enumerate().rev() {
            let stop = self.tokens[rule.end..]
                .iter()
                .find(|token| matches!(token.kind, Kind::Newline | Kind::Head | Kind::Skipped));
            ends[number] =
                stop.and_then(|&token| if token.kind == Kind::Head { *ends.get(number + 1)? } else { Some(token) });
        }
        ends
    }

    pub(super) fn column(&self, offset: usize) -> usize {
        self.text[text::line_start(&self.text, offset)..offset].chars().count()
    }

    /// Where the space or number before a rule's head starts.
    pub(super) fn margin_start(&self, rule: &Rule) -> usize {
        let margin =
            self.tokens[..rule.first].iter().rev().take_while(|token| matches!(token.kind, Kind::Space | Kind::Filler));
        let start = margin.last().map_or(self.span(rule.first).start, |token| token.span().start);
        start.max(text::line_start(&self.text, self.span(rule.first).start))
    }

    pub(super) fn without_comments(&self, slot: usize) -> String {
        let tokens =
            self.tokens[self.alternatives[slot].tokens.clone()].iter().filter(|token| token.kind != Kind::Comment);
        tokens.map(|token| &self.text[token.span()]).collect()
    }

    /// The rule's text up to its first alternative, less its number and comments.
    pub(super) fn opening_of(&self, rule: &Rule) -> String {
        let opening = Span::new(self.margin_start(rule), self.extent(rule.alternatives.start).start);
        let kept = self.tokens_in(opening).iter().filter(|token| !matches!(token.kind, Kind::Comment | Kind::Filler));
        let space = self.alternatives[rule.alternatives.start].tokens.is_empty().then_some(" ");
        kept.map(|token| &self.text[token.span()]).chain(space).collect()
    }

    pub(super) fn has_blank_line(&self, tokens: std::ops::Range<usize>) -> bool {
        let between = self.tokens[tokens].iter().filter(|token| token.kind != Kind::Space);
        between.clone().zip(between.skip(1)).any(|(a, b)| a.kind == Kind::Newline && b.kind == Kind::Newline)
    }

    /// The text between two of the rule's alternatives, less its comments.
    pub(super) fn separator_of(&self, rule: &Rule) -> Option<String> {
        let written = |number: usize| !self.alternatives[number].tokens.is_empty();
        let second = rule.alternatives.clone().skip(1).find(|&number| written(number) && written(number - 1))?;
        let gap = self.tokens_in(Span::new(self.extent(second - 1).end, self.extent(second).start));
        let kept: String =
            gap.iter().filter(|token| token.kind != Kind::Comment).map(|token| &self.text[token.span()]).collect();
        let lines: Vec<&str> = text::lines(&kept)
            .enumerate()
            .filter(|(at, line)| *at == 0 || !line.trim().is_empty())
            .map(|(_, line)| line)
            .collect();
        let newline = text::newline_of(&self.text);
        Some(match lines[..] {
            _ if self.notation.line_alternatives => {
                format!("{newline}{}", kept.rsplit(['\n', '\r']).next().unwrap_or(""))
            }
            [first, .., last] => format!("{}{newline}{last}", first.trim_end()),
            _ => kept,
        })
    }

    /// An edit that deletes the span, all but its comments.
    pub(super) fn delete_keeping_comments(&self, span: Span) -> Edit {
        let mut kept = String::new();
        let mut from = span.start;
        for comment in self.comments_in(span) {
            let before = &self.text[from..comment.start];
            let own_line = before.rfind(['\n', '\r']).map(|at| &before[at + 1..]);
            kept += &match own_line {
                Some(line) => {
                    format!("{}{}", text::newline_of(&self.text), &line[..line.len() - chars::trim_start(line).len()])
                }
                None => before[before.trim_end_matches(chars::is_space).len()..].to_string(),
            };
            kept += &self.text[comment];
            from = comment.end;
        }
        // What follows on the line must not end up inside the last comment.
        let rest = || &self.text[span.end..text::line_end(&self.text, span.end)];
        if !kept.is_empty() && !chars::trim(rest()).is_empty() && !kept.ends_with("*/") && !kept.ends_with("*)") {
            let line = &self.text[text::line_start(&self.text, span.end)..span.end];
            kept = format!(
                "{kept}{}{}",
                text::newline_of(&self.text),
                &line[..line.len() - chars::trim_start(line).len()]
            );
        }
        Edit::new(span, kept)
    }

    /// An edit that deletes the rule, all but its comments, and its lines if that leaves them empty.
    pub(super) fn delete_rule(&self, rule: &Rule) -> Edit {
        let numbered = self.tokens[..rule.first].iter().rev().take(2).find(|token| token.kind == Kind::Filler);
        let span = numbered.map_or(self.span(rule.first), |token| token.span()).to(self.span(rule.end - 1));
        if self.comments_in(span).next().is_some() {
            let mut edit = self.delete_keeping_comments(span);
            edit.text = edit.text.trim_start().into();
            return edit;
        }
        let mut edit = text::delete_with_line(&self.text, span);
        let is_blank = |line: &str| line.trim().is_empty();
        let whole_lines = edit.span.start > 0
            && edit.span.start == text::line_start(&self.text, edit.span.start)
            && edit.span.end > span.end;
        if whole_lines && self.text[..edit.span.end].ends_with(['\n', '\r']) {
            // Of the blank lines above and below, one is enough.
            let above = self.text[..edit.span.start].strip_suffix(text::newline_of(&self.text)).unwrap_or("x");
            let below = Span::new(edit.span.end, text::next_line(&self.text, edit.span.end));
            if is_blank(&above[text::line_start(above, above.len())..]) && is_blank(&self.text[below]) {
                edit.span.end = below.end;
            }
        }
        edit
    }
}
