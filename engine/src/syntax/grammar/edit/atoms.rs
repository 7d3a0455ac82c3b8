//! The constructions that must see inside classes and literals work on the atoms, and the result writes those out.

use crate::grammar::transform::{Alternative, Draft, Role};
use crate::grammar::{Grammar, Nonterminal, Symbol};
use crate::syntax::grammar::GrammarFile;
use crate::syntax::obstacle::Obstacle;
use crate::{Refusal, Transformation};

impl GrammarFile {
    /// The grammar that a construction on productions starts from. Most keep the language whatever a terminal stands
    /// for, and so leave the classes and literals as they are written.
    pub(super) fn source_of(&self, transformation: Transformation) -> &Grammar {
        let needs_atoms = matches!(transformation, Transformation::Cnf | Transformation::Gnf | Transformation::Reverse);
        if needs_atoms || !self.exceptions.is_empty() { self.grammar() } else { self.written() }
    }

    /// The written grammar has no rule for an exception, so nothing can be concluded from it.
    pub(super) fn require_no_exceptions(&self) -> Result<(), Refusal> {
        if self.exceptions.is_empty() { Ok(()) } else { Err(Obstacle::Exceptions.into()) }
    }

    /// The draft as one of the written grammar, to which the helpers of classes and literals are new.
    pub(super) fn as_written_draft<'a>(&'a self, draft: Draft<'a>) -> Draft<'a> {
        let written = self.written();
        if std::ptr::eq(draft.source, written) {
            return draft;
        }
        let mut new = Draft::new(written);
        (new.start, new.expands_ebnf) = (draft.start, draft.expands_ebnf);
        let terminals: Vec<_> = draft.terminals().map(|terminal| new.terminal(draft.terminal_name(terminal))).collect();
        let is_written = |head: Nonterminal| head.index() < written.nonterminals().len();
        for head in draft.heads().filter(|&head| !is_written(head)) {
            let (role, owner) = draft.fresh_info(head).map_or((Role::Part, head), |fresh| (fresh.role, fresh.owner));
            let role = match role {
                Role::Wrapper(atom) if terminals[atom.index()].index() >= written.terminals().len() => Role::Part,
                Role::Wrapper(atom) => Role::Wrapper(terminals[atom.index()]),
                other => other,
            };
            new.add(role, self.owner_of(owner), Vec::new());
        }
        let translate = |&symbol: &Symbol| symbol.terminal().map_or(symbol, |atom| terminals[atom.index()].into());
        let copy = |alternative: &Alternative| Alternative {
            body: alternative.body.iter().map(translate).collect(),
            origin: alternative.origin.filter(|origin| origin.index() < written.productions().len()),
        };
        new.rules = draft.rules.iter().map(|rule| rule.iter().map(copy).collect()).collect();
        new
    }
}
