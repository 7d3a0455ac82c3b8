//! LR analysis of a grammar's useful part: its classes, its LALR(1) table and that table's conflicts.
//!
//! [`Grammar::lr`] builds an [`LrAnalysis`] once: the LR(0) automaton (`lr0`), its LALR(1) lookaheads (`lalr`), and what
//! yacc precedence leaves of its actions (`actions`). The cost is that automaton's size, which is exponential only on
//! contrived grammars. The conflicts (`conflicts`) and the canonical LR(1) test (`lr1`) are worked out on request.
//! [`Grammar::declared_lr`] gives the same analysis of a canonical (`split`) or IELR(1) automaton (`ielr`).
//!
//! A *code* is a symbol as one number, an *item* a production with a dot, and a state's *kernel* the items that define
//! it. A *slot* is a lookahead's bit in a row. A [`Clash`] is a conflict in the reduced grammar's own numbers.

mod actions;
mod conflicts;
mod ielr;
mod lalr;
mod lr0;
mod lr1;
mod split;

use std::sync::OnceLock;

pub(crate) use actions::Actions;
pub(crate) use conflicts::Clash;
pub use conflicts::{Item, LrConflict};
pub(crate) use lr0::{Lr0, State};

use super::bits::{self, BitRows};
use super::lookahead::{from_slot, slot};
use super::reduced::Reduced;
use super::{Grammar, Lookahead, Nonterminal};
use crate::graph::Graph;
use crate::{Budget, Exhausted};

/// The LR classes, each contained in the next.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum LrClass {
    /// No lookahead.
    Lr0,
    /// FOLLOW sets as lookaheads.
    Slr1,
    /// What yacc and Bison build.
    Lalr1,
    /// Knuth's canonical construction.
    Lr1,
}

/// The ways to build an LR(1) table, as Bison's `%define lr.type` chooses them.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum LrType {
    /// One state for each LR(0) state.
    #[default]
    Lalr,
    /// States are split only where merging them would change what the parser does.
    Ielr,
    /// States are split wherever their lookaheads differ.
    Canonical,
}

impl LrType {
    /// Its name in Bison.
    pub fn name(self) -> &'static str {
        match self {
            Self::Lalr => "lalr",
            Self::Ielr => "ielr",
            Self::Canonical => "canonical-lr",
        }
    }

    pub(crate) fn named(name: &str) -> Option<Self> {
        [Self::Lalr, Self::Ielr, Self::Canonical].into_iter().find(|known| known.name() == name)
    }
}

/// One entry of the LALR(1) table.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LrAction {
    /// Read the lookahead and enter this state.
    Shift(usize),
    /// Reduce this item's production, or run the mid-rule action at its dot.
    Reduce(Item),
    /// The input is a word.
    Accept,
}

/// The LR automaton of a grammar: LALR(1), unless it is from [`Grammar::declared_lr`].
///
/// Useless productions are left out, as Bison leaves them out.
#[derive(Debug)]
pub struct LrAnalysis {
    pub(crate) grammar: Reduced,
    pub(crate) lr0: Lr0,
    /// FIRST of each symbol, by code.
    pub(crate) first: BitRows,
    unresolved: Actions,
    resolved: Option<Actions>,
    predecessors: OnceLock<Graph>,
    /// Whether several states may have one kernel, as in all tables but LALR(1).
    is_split: bool,
}

/// # LR analysis
impl Grammar {
    /// The LR analysis, which is kept once a budget has sufficed for it.
    pub fn lr(&self, budget: &Budget) -> Result<&LrAnalysis, Exhausted> {
        if let Some(known) = self.memo.lr.get() {
            return Ok(known);
        }
        budget.spend(self.size())?;
        let analysis = LrAnalysis::new(Reduced::new(self), budget)?;
        Ok(self.memo.lr.get_or_init(|| Box::new(analysis)))
    }

    /// The kind of table that the grammar's file asks for.
    pub fn lr_type(&self) -> LrType {
        self.declarations.parser.lr_type
    }

    /// As [`Self::lr`], with the table of [`Self::lr_type`].
    pub fn declared_lr(&self, budget: &Budget) -> Result<&LrAnalysis, Exhausted> {
        let lalr = self.lr(budget)?;
        let automaton = match (self.memo.split_lr.get(), self.lr_type()) {
            (Some(known), _) => return Ok(known),
            (None, LrType::Lalr) => return Ok(lalr),
            (None, LrType::Ielr) => ielr::automaton(lalr, budget)?,
            (None, LrType::Canonical) => split::canonical(lalr, budget)?,
        };
        let mut analysis = LrAnalysis::of_automaton(lalr.grammar.clone(), automaton, budget)?;
        analysis.is_split = true;
        analysis.unresolved.find_reachable(&analysis.grammar, &analysis.lr0);
        Ok(self.memo.split_lr.get_or_init(|| Box::new(analysis)))
    }
}

impl LrAnalysis {
    pub(crate) fn new(grammar: Reduced, budget: &Budget) -> Result<Self, Exhausted> {
        let lr0 = Lr0::new(&grammar, budget)?;
        Self::of_automaton(grammar, lr0, budget)
    }

    fn of_automaton(grammar: Reduced, lr0: Lr0, budget: &Budget) -> Result<Self, Exhausted> {
        let shifts = actions::shifts(&lr0)?;
        let lookaheads = lalr::lookaheads(&grammar, &lr0, &shifts, budget)?;
        let unresolved = Actions { shifts, lookaheads, reachable: vec![true; lr0.states()] };
        let resolved = unresolved.resolved(&grammar, &lr0);
        let mut first = BitRows::new(lr0.items.symbols, lr0.items.terminals)?;
        for code in 0..lr0.items.terminals {
            bits::set(first.row_mut(code), code, true);
        }
        for nonterminal in grammar.nonterminals() {
            for terminal in grammar.lookaheads()?.first(nonterminal) {
                let [row, column] = [nonterminal.into(), terminal.into()].map(|symbol| lr0.items.code(symbol) as usize);
                bits::set(first.row_mut(row), column, true);
            }
        }
        Ok(Self { grammar, lr0, first, unresolved, resolved, predecessors: OnceLock::new(), is_split: false })
    }

    /// Whether the grammar itself, without its precedence declarations, is in the class. Only LR(1) spends budget.
    pub fn is_in(&self, class: LrClass, budget: &Budget) -> Result<bool, Exhausted> {
        if self.is_split {
            return Self::new(self.grammar.clone(), budget)?.is_in(class, budget);
        }
        let (lr0, shifts) = (&self.lr0, &self.unresolved.shifts);
        match (class, self.unresolved.conflict_counts(lr0)) {
            // Merging LR(1) states adds reduce/reduce conflicts only.
            (LrClass::Lr1, [0, reduce_reduce]) if reduce_reduce > 0 => {
                lr1::is_conflict_free(&self.grammar, lr0, shifts, &self.first, budget)
            }
            (_, counts) if counts != [0, 0] => Ok(false),
            (LrClass::Lalr1 | LrClass::Lr1, _) => Ok(true),
            (LrClass::Lr0, _) => Ok(lr0.reductions.iter().enumerate().all(|(state, reductions)| {
                // Without lookahead the end of input cannot be seen, so accepting is one more reduction.
                let accepts = bits::contains(shifts.row(state), slot(None));
                let reads = bits::members(shifts.row(state)).any(|slot| from_slot(slot).is_some());
                reductions.len() + usize::from(accepts) + usize::from(reads) <= 1
            })),
            (LrClass::Slr1, _) => {
                let mut follow = BitRows::new(self.grammar.nonterminals().len(), lr0.items.terminals)?;
                for head in self.grammar.nonterminals() {
                    for lookahead in self.grammar.lookaheads()?.follow(head) {
                        let code = lookahead.map_or(0, |terminal| lr0.items.code(terminal.into()));
                        bits::set(follow.row_mut(head.index()), code as usize, true);
                    }
                }
                Ok(lr0.reductions.iter().enumerate().all(|(state, reductions)| {
                    let rows = reductions.iter().map(|&production| follow.row(self.grammar.head(production).index()));
                    actions::count_conflicts(shifts.row(state), rows) == [0, 0]
                }))
            }
        }
    }

    /// The shift/reduce and reduce/reduce conflicts that precedence leaves, counted as Bison counts them.
    pub fn conflict_counts(&self) -> [usize; 2] {
        self.actions().conflict_counts(&self.lr0)
    }

    /// The number of states, with the one that follows the end of input.
    pub fn states(&self) -> usize {
        self.lr0.states()
    }

    /// The items that define a state, less those of the added rule `accept → start end`.
    pub fn kernel(&self, state: usize) -> Vec<Item> {
        self.lr0.kernels[state].iter().filter_map(|&item| self.source_item(item)).collect()
    }

    /// A state's row of the action table, after precedence, by lookahead. A lookahead in conflict is repeated.
    pub fn actions_of(&self, state: usize) -> Vec<(Lookahead, LrAction)> {
        let actions = self.actions();
        let shift = |slot: usize| {
            let target = self.lr0.goto(state as State, slot as u32)? as usize;
            let lookahead = from_slot(slot);
            let accepts =
                lookahead.is_none() && self.lr0.kernels[target].iter().any(|&item| self.source_item(item).is_none());
            Some((lookahead, if accepts { LrAction::Accept } else { LrAction::Shift(target) }))
        };
        let mut row: Vec<_> = bits::members(actions.shifts.row(state)).filter_map(shift).collect();
        for (reduction, production) in self.lr0.reductions_of(state as State) {
            let Some(item) = self.source_item(self.finished_item(production)) else { continue };
            let slots = bits::members(actions.lookaheads.row(reduction));
            row.extend(slots.map(|slot| (from_slot(slot), LrAction::Reduce(item))));
        }
        row.sort_by_key(|&(lookahead, _)| lookahead);
        row
    }

    /// A state's row of the goto table. `None` stands for a mid-rule action.
    pub fn gotos_of(&self, state: usize) -> Vec<(Option<Nonterminal>, usize)> {
        let goto = |&(code, target): &(u32, State)| {
            let nonterminal = self.lr0.items.nonterminal(code)?;
            Some(((!self.grammar.is_marker(nonterminal.into())).then_some(nonterminal), target as usize))
        };
        self.lr0.transitions[state].iter().filter_map(goto).collect()
    }

    /// The actions that remain after precedence.
    pub(crate) fn actions(&self) -> &Actions {
        self.resolved.as_ref().unwrap_or(&self.unresolved)
    }

    /// Whether a precedence declaration takes any action away.
    pub(crate) fn uses_precedence(&self) -> bool {
        self.resolved.is_some()
    }

    pub(crate) fn predecessors(&self) -> &Graph {
        self.predecessors.get_or_init(|| self.lr0.predecessors())
    }

    /// Whether one of the lookaheads can come first in what the symbol, and whatever follows it, derive.
    #[inline]
    pub(crate) fn can_begin(&self, code: u32, lookaheads: &[u64]) -> bool {
        bits::intersects(self.first.row(code as usize), lookaheads)
            || self.lr0.items.nonterminal(code).is_some_and(|nonterminal| self.grammar.is_nullable(nonterminal))
    }
}
