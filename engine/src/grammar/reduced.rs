//! The useful part of a grammar, as the LR and ambiguity algorithms need it.

use std::ops::Deref;

use super::{Grammar, Node, Production, Symbol, Tree};

/// A grammar in which every production is useful, and each mid-rule action is a nonterminal that derives only ε.
///
/// Symbols keep the ids of the source. It has no production at all if the language is empty.
#[derive(Clone, Debug)]
pub(crate) struct Reduced {
    grammar: Grammar,
    /// Each production's id in the source. An action's has that of the production around it.
    source: Vec<Production>,
    source_nonterminals: usize,
}

impl Deref for Reduced {
    type Target = Grammar;

    fn deref(&self) -> &Grammar {
        &self.grammar
    }
}

impl Reduced {
    pub fn new(source: &Grammar) -> Self {
        let mut builder = source.with_same_symbols();
        let mut origins = Vec::new();
        let (mut overrides, mut body) = (Vec::new(), Vec::new());
        for production in source.productions().filter(|&production| source.is_in_parser(production)) {
            body.clear();
            body.extend(source.body(production));
            for &at in source.declarations.markers.get(&production).into_iter().flatten().rev() {
                let marker = builder.anonymous();
                builder.push(marker, &[]);
                origins.push(production);
                body.insert(at as usize, marker.into());
            }
            let kept = builder.push(source.head(production), &body);
            origins.push(production);
            overrides.extend(source.declarations.overrides.get(&production).map(|&precedence| (kept, precedence)));
        }
        let mut grammar = builder.finish(source.start());
        grammar.declarations.terminals = source.declarations.terminals.clone();
        grammar.declarations.parser = source.declarations.parser.clone();
        grammar.declarations.overrides = overrides.into_iter().collect();
        Self { grammar, source: origins, source_nonterminals: source.nonterminals().len() }
    }

    pub fn mirrored(&self) -> Self {
        Self { grammar: self.grammar.mirrored(), source: self.source.clone(), ..*self }
    }

    pub fn is_marker(&self, symbol: Symbol) -> bool {
        symbol.nonterminal().is_some_and(|nonterminal| nonterminal.index() >= self.source_nonterminals)
    }

    pub fn source_production(&self, production: Production) -> Production {
        self.source[production.index()]
    }

    pub fn source_tree(&self, tree: &Tree) -> Tree {
        let kept = tree.nodes().iter().filter(|node| !self.is_marker(node.symbol(self)));
        let nodes = kept.map(|&node| match node {
            Node::Branch(production) => Node::Branch(self.source_production(production)),
            leaf => leaf,
        });
        Tree::new(nodes.collect())
    }
}
