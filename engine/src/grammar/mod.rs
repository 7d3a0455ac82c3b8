//! Context-free grammars and their analyses. Nothing here knows how a grammar is written.
//!
//! Every question is a method of [`Grammar`]. It is answered in ids ([`Terminal`], [`Nonterminal`], [`Production`]),
//! whose names the grammar has. Below, n is the grammar's size and w the word's length.
//!
//! | to find | call | cost |
//! |---|---|---|
//! | nullable and useless symbols | [`Grammar::is_nullable`], [`Grammar::is_useful`] | n log n, once |
//! | FIRST and FOLLOW; LL(1) conflicts | [`Grammar::lookaheads`]; [`Grammar::ll1_conflicts`] | n times the terminals, once |
//! | LR classes, the LALR(1) table and its conflicts | [`Grammar::lr`] | the LR(0) automaton, at worst exponential |
//! | cycles and left recursion | [`Grammar::cycles`], [`Grammar::left_recursion`] | n |
//! | a normal [`Form`], or a proof of regularity | [`Grammar::first_breaking`], [`Grammar::regularity`] | n log n |
//! | a word's [`Tree`]s | [`Grammar::parse`] | at worst w³ |
//! | all short words | [`Grammar::words`] | their number |
//! | two trees for one word, or a proof that there are none | [`Grammar::ambiguity`] | undecidable, so up to the budget |
//! | another grammar of the language | the [constructions](Grammar#constructions) | polynomial |
//!
//! ```
//! use sentential_engine::Grammar;
//!
//! let grammar: Grammar = "S -> A b | c\nA -> a A | ε".parse()?;
//! let first = grammar.lookaheads()?.first(grammar.start());
//! assert_eq!(first.map(|terminal| grammar.name(terminal)).collect::<Vec<_>>(), ["b", "c", "a"]);
//! assert!(grammar.ll1_conflicts()?.is_empty());
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! A *production* is a head with one body, and a *rule* is all the productions of one head. A *form* is a sequence of
//! symbols, and a *word* one of terminals. [`Unrestricted`] is for grammars that are not context-free, and [`Repair`] for
//! editors.

// A type's page lists its methods in the order of these modules, so what a newcomer needs comes first.
mod builder;
pub(crate) mod transform;

mod ambiguity;
pub(crate) mod bits;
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
mod tree;
pub(crate) mod triples;
mod unrestricted;
mod words;

mod for_editors;

pub use ambiguity::{Ambiguity, Proof, Verdict, Wanted, Witness};
pub use builder::GrammarBuilder;
pub(crate) use earley::Earley;
pub use forms::{Form, Regularity};
pub use ll1::Ll1Conflict;
pub use lookahead::{Lookahead, Lookaheads};
pub use lr::{Item, LrAction, LrAnalysis, LrClass, LrConflict, LrType};
pub use model::{Grammar, Nonterminal, Production, Symbol, Terminal};
pub use parsing::{Parse, Pumping};
pub(crate) use shortest::{Contexts, Sides};
pub use transform::Repair;
pub use tree::{Node, Tree};
pub use unrestricted::Unrestricted;
