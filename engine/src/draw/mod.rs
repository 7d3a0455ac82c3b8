//! Pictures of trees, automata and rules, as SVG or DOT.
//!
//! Choose what to show with a constructor of [`Picture`]. Then [`Picture::svg`] lays it out: in linear time for trees and
//! rules, and for state diagrams in layers, which is slow enough to be kept to small ones. [`Picture::dot`] takes linear
//! time and leaves the layout to Graphviz, so it suits what the other finds [`TooLarge`].
//!
//! ```
//! use sentential_engine::draw::Picture;
//! use sentential_engine::syntax::{self, Reading};
//!
//! let Reading::Grammar(file) = syntax::read("S -> a S b | ε", None) else { panic!("not a grammar") };
//! let svg = Picture::rules(&file, &[file.grammar().start()]).svg().unwrap();
//! assert!(svg.starts_with("<svg"));
//! ```
//!
//! An SVG has its own background, and follows the viewer's light or dark scheme. A nonterminal or state in it carries
//! its [index](crate::grammar::Nonterminal::index) as `data-index`.

mod dot;
mod label;
mod rules;
mod state_layout;
mod state_shapes;
mod states;
mod svg;
mod tree_layout;
mod trees;

use crate::automaton::{Automaton, Pda, State};
use crate::grammar::{Nonterminal, Tree};
use crate::syntax::GrammarFile;

/// Something to draw. The work is done by [`Picture::svg`] or [`Picture::dot`].
#[derive(Clone, Copy, Debug)]
pub struct Picture<'a> {
    subject: Subject<'a>,
    run: &'a [State],
}

#[derive(Clone, Copy, Debug)]
enum Subject<'a> {
    Trees(&'a GrammarFile, &'a [Tree]),
    Rules(&'a GrammarFile, &'a [Nonterminal]),
    Automaton(&'a Automaton),
    Pushdown(&'a Pda),
}

/// The picture is over a limit of its format.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("it has more than {limit} {parts}")]
#[non_exhaustive]
pub struct TooLarge {
    limit: usize,
    parts: &'static str,
}

fn at_most(limit: usize, parts: &'static str, count: usize) -> Result<(), TooLarge> {
    if count <= limit { Ok(()) } else { Err(TooLarge { limit, parts }) }
}

impl<'a> Picture<'a> {
    /// Parse trees of the file's grammar, side by side. If there are two, what they do not share is marked.
    pub fn trees(file: &'a GrammarFile, trees: &'a [Tree]) -> Self {
        Self { subject: Subject::Trees(file, trees), run: &[] }
    }

    /// A railroad diagram of each head's rule.
    pub fn rules(file: &'a GrammarFile, heads: &'a [Nonterminal]) -> Self {
        Self { subject: Subject::Rules(file, heads), run: &[] }
    }

    /// A finite automaton's state diagram.
    pub fn automaton(automaton: &'a Automaton) -> Self {
        Self { subject: Subject::Automaton(automaton), run: &[] }
    }

    /// A pushdown automaton's state diagram. A move is labelled `letter, popped / pushed`.
    pub fn pushdown(pda: &'a Pda) -> Self {
        Self { subject: Subject::Pushdown(pda), run: &[] }
    }

    /// In a state diagram, marks the states that a run passes in this order, and the arrows between them.
    #[must_use]
    pub fn along(self, run: &'a [State]) -> Self {
        Self { run, ..self }
    }

    /// A standalone SVG document, unless the picture is too large to lay out.
    pub fn svg(&self) -> Result<String, TooLarge> {
        match self.subject {
            Subject::Trees(file, found) => Ok(tree_layout::svg(&trees::outlines(file, found, tree_layout::MAX_NODES)?)),
            Subject::Rules(file, heads) => rules::svg(file, heads),
            Subject::Automaton(automaton) => state_shapes::svg(&states::of_automaton(automaton, self.run)?),
            Subject::Pushdown(pda) => state_shapes::svg(&states::of_pushdown(pda, self.run)?),
        }
    }

    /// A graph for Graphviz to lay out. Its limits are far higher than those of [`Self::svg`].
    pub fn dot(&self) -> Result<String, TooLarge> {
        match self.subject {
            Subject::Trees(file, found) => Ok(dot::trees(&trees::outlines(file, found, dot::MAX_PARTS)?)),
            Subject::Rules(file, heads) => dot::rules(file, heads),
            Subject::Automaton(automaton) => Ok(dot::states(&states::of_automaton(automaton, self.run)?)),
            Subject::Pushdown(pda) => Ok(dot::states(&states::of_pushdown(pda, self.run)?)),
        }
    }
}
