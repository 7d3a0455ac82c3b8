//! How symbols, productions and trees stand in JSON.

use sentential_engine::grammar::{Grammar, Lookahead, Node, Symbol, Tree};
use serde::{Serialize, Serializer};
use serde_json::value::RawValue;

use crate::wording::Speller;
use crate::wording::trees::{self, Event};

#[derive(Serialize)]
#[serde(rename_all = "lowercase")]
pub enum SymbolJson<'a> {
    Terminal(&'a str),
    Nonterminal(&'a str),
}

pub fn symbol(grammar: &Grammar, symbol: Symbol) -> SymbolJson<'_> {
    match symbol {
        Symbol::Terminal(_) => SymbolJson::Terminal(grammar.name(symbol)),
        Symbol::Nonterminal(_) => SymbolJson::Nonterminal(grammar.name(symbol)),
    }
}

/// The end of input is `null`.
pub fn lookahead(grammar: &Grammar, lookahead: Lookahead) -> Option<&str> {
    lookahead.map(|terminal| grammar.name(terminal))
}

#[derive(Serialize)]
pub struct ProductionJson<'a> {
    head: &'a str,
    body: Vec<SymbolJson<'a>>,
}

pub fn productions(grammar: &Grammar) -> Vec<ProductionJson<'_>> {
    let production = |production| ProductionJson {
        head: grammar.name(grammar.head(production)),
        body: grammar.body(production).iter().map(|&one| symbol(grammar, one)).collect(),
    };
    grammar.productions().map(production).collect()
}

/// An object whose keys keep their order.
#[derive(Debug)]
pub struct Object<'a, T>(pub Vec<(&'a str, T)>);

impl<T: Serialize> Serialize for Object<'_, T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.0.iter().map(|(key, value)| (key, value)))
    }
}

/// Written by hand, since serialising a nested value recurses as deep as the tree is.
pub fn tree(speller: Speller, tree: &Tree) -> Option<Box<RawValue>> {
    let grammar = speller.grammar();
    let mut text = String::new();
    for event in trees::events(speller, tree) {
        match event {
            Event::Enter(node) => {
                text += if text.is_empty() || text.ends_with('[') { "" } else { "," };
                let name = serde_json::to_string(grammar.name(node.symbol(grammar))).ok()?;
                text += &match node {
                    Node::Leaf(Symbol::Terminal(_)) => format!(r#"{{"terminal":{name}}}"#),
                    Node::Leaf(_) => format!(r#"{{"nonterminal":{name}}}"#),
                    Node::Empty(_) => format!(r#"{{"nonterminal":{name},"empty":true}}"#),
                    Node::Branch(_) => format!(r#"{{"nonterminal":{name},"children":["#),
                };
            }
            Event::Leave(Node::Branch(_)) => text += "]}",
            Event::Leave(_) => {}
        }
    }
    RawValue::from_string(text).ok()
}
