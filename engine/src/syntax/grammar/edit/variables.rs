//! Keeps the set `V = {S, A}` of a grammar that is written as a tuple in step with its rules.

use super::rewrite::Writer;
use crate::syntax::grammar::names::nonterminal_name;
use crate::syntax::{Edit, chars};

impl Writer<'_> {
    /// The edit that drops the nonterminals whose rules go, and adds the new ones.
    pub(super) fn variables_edit(&self) -> Option<Edit> {
        let (span, grammar) = (self.file.notation.variables?, self.file.written());
        let is_gone = |head| self.draft.rule(head).is_empty() && !grammar.rule(head).is_empty();
        let stays = |member: &&str| !grammar.nonterminal(&nonterminal_name(member)).is_some_and(is_gone);
        let written = &self.file.text[span];
        let old: Vec<&str> = written.split(',').map(|member| chars::trim(member.trim())).collect();
        let added = self.draft.heads().filter_map(|head| Some(&*self.names.get(&head)?.1));
        let new: Vec<&str> = old.iter().copied().filter(stays).chain(added).collect();
        let separator = if old.len() > 1 && !written.contains(", ") { "," } else { ", " };
        (new != old).then(|| Edit::new(span, new.join(separator)))
    }
}
