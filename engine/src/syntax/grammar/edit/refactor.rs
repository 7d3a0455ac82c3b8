//! The refactorings at the cursor: inline, extract, and merge or split a head's alternatives.

use super::layout::{Layout, trim_line_ends};
use crate::Refusal;
use crate::grammar::transform::Local;
use crate::grammar::{Nonterminal, Symbol};
use crate::syntax::grammar::tree::Rule;
use crate::syntax::grammar::{Element, GrammarFile};
use crate::syntax::{Edit, Span, text};

/// A change that keeps the language, found by [`GrammarFile::refactorings_at`] and good for that file only.
#[derive(Clone, Debug)]
pub struct Refactoring {
    name: &'static str,
    title: String,
    step: Step,
}

#[derive(Clone, Debug)]
enum Step {
    Productions(Local),
    Merge(Nonterminal),
    /// The rule of this number.
    Split(usize),
}

impl Refactoring {
    /// `inline`, `extract`, `merge` or `split`.
    pub fn name(&self) -> &str {
        self.name
    }

    /// Its title in a menu.
    pub fn title(&self) -> &str {
        &self.title
    }
}

impl GrammarFile {
    /// What can be done at a cursor or to a selection.
    pub fn refactorings_at(&self, selection: Span) -> Vec<Refactoring> {
        let number = self.rules.partition_point(|rule| self.span(rule.end - 1).end < selection.start);
        let Some(rule) =
            self.rules.get(number).filter(|rule| rule.arrow.is_some() && self.span(rule.first).start <= selection.end)
        else {
            return Vec::new();
        };
        let Some(head) = self.head_of(rule) else { return Vec::new() };
        let name = self.written_spelling(head);
        let mut found: Vec<Refactoring> =
            self.inlining(rule, selection).into_iter().chain(self.extraction(rule, selection)).collect();
        if self.rules.iter().filter(|other| self.head_of(other) == Some(head)).count() > 1 {
            found.push(Refactoring {
                name: "merge",
                title: format!("Merge the rules of `{name}` into one"),
                step: Step::Merge(head),
            });
        }
        if rule.alternatives.len() > 1 {
            found.push(Refactoring {
                name: "split",
                title: format!("Split `{name}` into one rule for each alternative"),
                step: Step::Split(number),
            });
        }
        found
    }

    /// The edits of a refactoring, in this file's notation.
    pub fn refactor(&self, refactoring: &Refactoring) -> Result<Vec<Edit>, Refusal> {
        let edits = match &refactoring.step {
            _ if self.has_errors() => return Err(Refusal::SyntaxErrors),
            Step::Productions(local) => {
                self.can_rewrite()?;
                self.require_no_exceptions()?;
                return self.write(&self.written().refactored(local)?);
            }
            Step::Merge(head) => self.merged(*head),
            Step::Split(number) => self.split(&self.rules[*number]),
        };
        let edits = text::normalise(edits);
        if self.keeps_grammar(&edits, None) { Ok(edits) } else { Err(Refusal::Unwritable) }
    }

    /// The tokens of an alternative's symbols, if they are its whole body: it has no EBNF.
    fn symbol_tokens(&self, slot: usize) -> Option<Vec<usize>> {
        let tokens = self.alternatives[slot].tokens.clone();
        let is_plain = tokens.clone().all(|at| !self.tokens[at].kind.is_operator());
        is_plain.then(|| tokens.filter(|&at| self.symbols[at].is_some()).collect())
    }

    /// At a head, every use; at a use, that one.
    fn inlining(&self, rule: &Rule, cursor: Span) -> Option<Refactoring> {
        let grammar = self.written();
        let (span, Element::Symbol(Symbol::Nonterminal(inlined))) = self.element_at(cursor.start)? else {
            return None;
        };
        if cursor.end > span.end || self.expression(inlined).is_some() || grammar.rule(inlined).is_empty() {
            return None;
        }
        let name = self.written_spelling(inlined);
        let here = rule.alternatives.clone().find_map(|slot| {
            let position = self.symbol_tokens(slot)?.iter().position(|&at| self.span(at) == span)?;
            Some((format!("Inline `{name}` here"), Local::InlineAt(self.alternatives[slot].production?, position)))
        });
        let everywhere = || {
            let mut users = grammar.productions_using(inlined).map(|user| self.owner_of(grammar.head(user))).peekable();
            let can_go = grammar.starts().all(|start| start != inlined)
                && users.peek().is_some()
                && users.all(|user| user != inlined);
            can_go.then(|| (format!("Inline `{name}` everywhere"), Local::InlineAll(inlined)))
        };
        here.or_else(everywhere).map(|(title, local)| Refactoring {
            name: "inline",
            title,
            step: Step::Productions(local),
        })
    }

    /// Some symbols of one alternative, or several whole alternatives.
    fn extraction(&self, rule: &Rule, selection: Span) -> Option<Refactoring> {
        let covers = |span: Span| selection.start <= span.start && span.end <= selection.end;
        let overlaps = |span: Span| selection.start < span.end && span.start < selection.end;
        if selection.start < self.span(rule.arrow?).end || selection.start >= selection.end {
            return None;
        }
        let slots: Vec<usize> = rule.alternatives.clone().filter(|&slot| overlaps(self.extent(slot))).collect();
        let local = match slots[..] {
            [] => return None,
            [slot] => {
                let tokens = self.symbol_tokens(slot)?;
                let chosen = tokens.iter().position(|&at| covers(self.span(at)))?
                    ..tokens.iter().rposition(|&at| covers(self.span(at)))? + 1;
                Local::ExtractSymbols(self.alternatives[slot].production?, chosen)
            }
            _ if !slots.iter().all(|&slot| covers(self.extent(slot))) => return None,
            _ => Local::ExtractAlternatives(
                slots.iter().map(|&slot| self.alternatives[slot].production).collect::<Option<_>>()?,
            ),
        };
        Some(Refactoring {
            name: "extract",
            title: "Extract the selection into a new rule".into(),
            step: Step::Productions(local),
        })
    }

    fn merged(&self, head: Nonterminal) -> Vec<Edit> {
        let rules: Vec<&Rule> = self.rules.iter().filter(|rule| self.head_of(rule) == Some(head)).collect();
        let arrow_column = self.column(self.span(rules[0].arrow.unwrap_or(rules[0].first)).start);
        let separator = self.separator_of(rules[0]).unwrap_or_else(|| Layout::of(self).bar(arrow_column));
        let moved = rules[1..].iter().flat_map(|rule| rule.alternatives.clone());
        let added: String = moved.map(|slot| format!("{separator}{}", self.without_comments(slot))).collect();
        let end = Span::at(self.extent(rules[0].alternatives.end - 1).end);
        rules[1..].iter().map(|rule| self.delete_rule(rule)).chain([Edit::new(end, trim_line_ends(&added))]).collect()
    }

    fn split(&self, rule: &Rule) -> Vec<Edit> {
        let (layout, opening) = (Layout::of(self), self.opening_of(rule));
        let between = |slot: usize| {
            let gap = Span::new(self.extent(slot - 1).end, self.extent(slot).start);
            let comments: Vec<&str> = self.comments_in(gap).map(|comment| &self.text[comment]).collect();
            let remarks =
                if comments.is_empty() { String::new() } else { format!(" {}", comments.join(layout.newline)) };
            let opening = if self.alternatives[slot].tokens.is_empty() { opening.trim_end() } else { &opening };
            Edit::new(gap, format!("{}{remarks}{}{opening}", layout.ending, layout.newline))
        };
        rule.alternatives.clone().skip(1).map(between).collect()
    }
}
