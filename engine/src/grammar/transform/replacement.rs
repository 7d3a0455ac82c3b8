//! A draft that replaces a grammar by one that was made elsewhere, keeping what names and productions it can.

use rustc_hash::FxHashMap;

use super::{Alternative, Draft, Role};
use crate::Refusal;
use crate::grammar::{Grammar, Nonterminal, Symbol};

impl Grammar {
    /// `new` has this grammar's terminals, under the same ids. `is_written` tells the user's own nonterminals.
    pub(crate) fn replaced_by(
        &self,
        new: &Grammar,
        is_written: impl Fn(Nonterminal) -> bool,
    ) -> Result<Draft<'_>, Refusal> {
        let mut draft = Draft::new(self);
        draft.rules.iter_mut().for_each(Vec::clear);
        let own = |name: &str| self.nonterminal(name).filter(|&head| is_written(head) && !self.rule(head).is_empty());
        let mut place = |head: Nonterminal| match own(new.name(head)) {
            _ if head == new.start() => self.start(),
            Some(same) if same != self.start() => same,
            same => {
                let owner = same.or_else(|| own(new.name(head).rsplit_once('_')?.0));
                draft.add(Role::Part, owner.unwrap_or(self.start()), Vec::new())
            }
        };
        let heads: Vec<Nonterminal> = new.nonterminals().map(&mut place).collect();
        let written: FxHashMap<_, _> =
            self.productions().map(|production| ((self.head(production), self.body(production)), production)).collect();
        for production in new.productions() {
            let translate = |&symbol: &Symbol| symbol.nonterminal().map_or(symbol, |head| heads[head.index()].into());
            let (head, body) =
                (heads[new.head(production).index()], new.body(production).iter().map(translate).collect::<Vec<_>>());
            draft.charge(body.len())?;
            let origin = written.get(&(head, &body[..])).copied();
            draft.rules[head.index()].push(Alternative { body, origin });
        }
        draft.finish()
    }
}
