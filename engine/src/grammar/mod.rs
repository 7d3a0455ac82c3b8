//! Context-free grammars and their analyses. Nothing here knows how a grammar is written.

mod ambiguity;
pub(crate) mod bits;
mod builder;
mod earley;
mod forms;
mod items;
mod ll1;
mod lookahead;
mod lr;
mod model;
mod parsing;
pub(crate) mod precedence;
mod recursion;
mod reduced;
mod sets;
mod shortest;
pub(crate) mod transform;
mod tree;
pub(crate) mod triples;
mod unrestricted;
mod words;

pub use ambiguity::{Ambiguity, Proof, Verdict, Wanted, Witness};
pub use builder::GrammarBuilder;
pub(crate) use earley::Earley;
pub use forms::{Form, Regularity};
pub use ll1::Ll1Conflict;
pub use lookahead::{Lookahead, Lookaheads};
pub use lr::{Item, LrAction, LrAnalysis, LrClass, LrConflict};
pub use model::{Grammar, Nonterminal, Production, Symbol, Terminal};
pub use parsing::{Parse, Pumping};
pub use transform::Repair;
pub use tree::{Node, Tree};
pub use unrestricted::Unrestricted;
