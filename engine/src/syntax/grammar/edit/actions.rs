//! What the actions of an alternative refer to, so that an edit can keep them right.

use crate::grammar::Symbol;
use crate::syntax::grammar::GrammarFile;
use crate::syntax::grammar::parse::percent::{self, after_trivia, name_length};
use crate::syntax::grammar::token::Kind;
use crate::syntax::{Edit, Span, text};

/// The head, a symbol or a mid-rule action. Each has a value, and its place in the list is the `2` of `$2`.
pub(super) struct Member<'a> {
    pub token: usize,
    /// Its `[label]`, which hides its own name.
    pub label: Option<&'a str>,
}

/// A `$x` or an `@x` in an action.
pub(super) struct Reference {
    /// The `x`, with its brackets if it has any.
    pub span: Span,
    /// The place of the member that it means.
    pub member: usize,
    /// Whether it uses the symbol's own name, rather than a label or a number.
    pub is_by_name: bool,
}

impl GrammarFile {
    pub(super) fn members(&self, slot: usize) -> Vec<Member<'_>> {
        let rule = &self.rules[self.rules.partition_point(|rule| rule.alternatives.end <= slot)];
        let has_value = |&at: &usize| self.tokens[at].kind.is_symbol() || self.is_code(at);
        let member = |token: usize| {
            let label = percent::label_after(&self.text, &self.tokens, token);
            let label = label.map(|at| after_trivia(&self.text[self.span(at)][1..]));
            Member { token, label: label.map(|name| &name[..name_length(name)]) }
        };
        std::iter::once(rule.first)
            .chain(self.alternatives[slot].tokens.clone().filter(has_value))
            .map(member)
            .collect()
    }

    fn is_code(&self, token: usize) -> bool {
        self.tokens[token].kind == Kind::Action && percent::is_code(&self.text[self.span(token)])
    }

    /// The tokens of this kind in an alternative.
    pub(super) fn tokens_of(&self, slot: usize, kind: Kind) -> impl Iterator<Item = usize> {
        self.alternatives[slot].tokens.clone().filter(move |&at| self.tokens[at].kind == kind)
    }

    /// Those by name, label or number, in the order of the text.
    pub(super) fn references(&self, slot: usize) -> Vec<Reference> {
        let (members, mut found) = (self.members(slot), Vec::new());
        let visible_name =
            |member: &Member<'_>| member.label.unwrap_or(&self.text[self.span(member.token)]).to_string();
        let names: Vec<String> = members.iter().map(visible_name).collect();
        for action in self.tokens_of(slot, Kind::Action).map(|at| self.span(at)) {
            for within in (self.notation.references)(&self.text[action]) {
                let span = Span::new(action.start + within.start, action.start + within.end);
                let name = self.text[span].trim_matches(['[', ']']);
                if let Some(member) = names.iter().position(|known| known == name) {
                    found.push(Reference { span, member, is_by_name: members[member].label.is_none() });
                } else if let Ok(member @ 1..) = name.parse() {
                    found.push(Reference { span, member, is_by_name: false });
                }
            }
        }
        found
    }

    /// The edits that make actions use a symbol's new name. Nothing if a label beside the symbol has that name.
    pub(super) fn renamed_references(&self, symbol: Symbol, name: &str) -> Option<Vec<Edit>> {
        let mut edits = Vec::new();
        for slot in (0..self.alternatives.len()).filter(|&slot| self.tokens_of(slot, Kind::Action).next().is_some()) {
            let members = self.members(slot);
            let is_renamed = |member: &Member| member.label.is_none() && self.symbols[member.token] == Some(symbol);
            if !members.iter().any(is_renamed) {
                continue;
            }
            if members.iter().any(|member| member.label == Some(name)) {
                return None;
            }
            for Reference { span, member, is_by_name } in self.references(slot) {
                if is_by_name && is_renamed(&members[member]) {
                    let needs_brackets = self.text[span].starts_with('[') || name.contains(['.', '-']);
                    edits.push(Edit::new(span, if needs_brackets { format!("[{name}]") } else { name.into() }));
                }
            }
        }
        Some(edits)
    }

    /// The edits that give an alternative the precedence of a token. What it expected of its conflicts then goes.
    pub(super) fn prec_edits(&self, slot: usize, token: &str) -> Vec<Edit> {
        let alternative = &self.alternatives[slot];
        let is_written = |&at: &usize| self.tokens[at].kind.is_symbol() || self.tokens[at].kind == Kind::Epsilon;
        let last = alternative.tokens.clone().rfind(is_written).unwrap_or(alternative.lead);
        let last = percent::label_after(&self.text, &self.tokens, last).unwrap_or(last);
        let mut edits = self.without_expectations(slot);
        edits.push(match self.tokens_of(slot, Kind::Prec).next() {
            Some(prec) => Edit::new(self.span(prec), format!("%prec {token}")),
            None => Edit::new(Span::at(self.span(last).end), format!(" %prec {token}")),
        });
        edits
    }

    /// The edits that delete an alternative's own `%expect`.
    pub(super) fn without_expectations(&self, slot: usize) -> Vec<Edit> {
        let expects = self.tokens_of(slot, Kind::Action).filter(|&at| self.text[self.span(at)].starts_with("%expect"));
        let with_space =
            |at: usize| self.span(at - usize::from(self.tokens[at - 1].kind == Kind::Space)).to(self.span(at));
        expects.map(|at| Edit::new(with_space(at), "")).collect()
    }

    /// An alternative's text with its actions, for a place where some members are spelled anew. Comments are left out.
    ///
    /// `respelled` has the new spelling, if any, of the head and then of each symbol.
    pub(super) fn transplanted(&self, slot: usize, respelled: &[Option<String>], prec: Option<&str>) -> String {
        let (members, extent) = (self.members(slot), self.extent(slot));
        let mut edits = prec.map_or_else(|| self.without_expectations(slot), |token| self.prec_edits(slot, token));
        let mut is_respelled = vec![false; members.len()];
        let symbols = members.iter().enumerate().filter(|(_, member)| !self.is_code(member.token));
        for ((place, member), spelling) in symbols.zip(respelled) {
            is_respelled[place] = spelling.is_some();
            if let (1.., Some(spelling)) = (place, spelling) {
                edits.push(Edit::new(self.span(member.token), spelling));
            }
        }
        // A number stays right whatever the symbols are called.
        for reference in self.references(slot).into_iter().filter(|own| is_respelled.get(own.member) == Some(&true)) {
            match reference.member {
                0 => edits.push(Edit::new(reference.span, "$")),
                number if reference.is_by_name => edits.push(Edit::new(reference.span, number.to_string())),
                _ => {}
            }
        }
        edits.extend(self.comments_in(extent).map(|comment| Edit::new(comment, "")));
        let within = |offset: usize| offset.clamp(extent.start, extent.end) - extent.start;
        for edit in &mut edits {
            edit.span = Span::new(within(edit.span.start), within(edit.span.end));
        }
        text::apply(&self.text[extent], &text::normalise(edits)).trim().into()
    }
}
