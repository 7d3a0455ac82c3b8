//! A grammar's parse tables.

use sentential_engine::grammar::{Grammar, Lookaheads, LrAction, LrAnalysis, Production};
use sentential_engine::syntax::Reading;
use serde::{Serialize, Serializer};

use super::json::{self, ProductionJson};
use crate::declined::{Declined, Reason};
use crate::views::tables;
use crate::wording::Speller;
use crate::{Block, Document, Host, Medium, Table};

/// The answer of `sentential analyze --show`.
#[derive(Debug)]
pub struct TableReport<'a> {
    speller: Speller<'a>,
    analysis: Analysis<'a>,
}

#[derive(Debug)]
enum Analysis<'a> {
    Ll1(&'a Lookaheads),
    Lalr1(&'a LrAnalysis),
}

/// Tables.
impl Document {
    /// A parse table for the rules that could be read.
    pub fn table(&self, table: Table, host: &dyn Host) -> Result<TableReport<'_>, Declined> {
        let Reading::Grammar(file) = self.reading() else { return Err(Reason::TablesNeedGrammar.into()) };
        let analysis = match table {
            Table::Ll1 => Analysis::Ll1(tables::lookaheads(file.grammar())?),
            Table::Lalr1 => Analysis::Lalr1(file.grammar().lr(&host.budget()).map_err(|_| Reason::LrOverBudget)?),
        };
        Ok(TableReport { speller: Speller { file }, analysis })
    }
}

impl TableReport<'_> {
    /// The table for people, with its legend.
    pub fn blocks(&self, medium: Medium) -> Vec<Block> {
        match self.analysis {
            Analysis::Ll1(sets) => tables::ll1(self.speller, sets, self.speller.grammar().nonterminals(), medium),
            Analysis::Lalr1(lr) => tables::lalr1(self.speller, lr),
        }
    }
}

/// Productions and states are given by their numbers, from 0.
#[derive(Serialize)]
#[serde(tag = "table", rename_all = "lowercase")]
enum Json<'a> {
    Ll1 { productions: Vec<ProductionJson<'a>>, cells: Vec<CellJson<'a>> },
    Lalr1 { productions: Vec<ProductionJson<'a>>, states: Vec<StateJson<'a>> },
}

#[derive(Serialize)]
struct CellJson<'a> {
    nonterminal: &'a str,
    lookahead: Option<&'a str>,
    productions: Vec<usize>,
}

#[derive(Serialize)]
struct StateJson<'a> {
    items: Vec<ItemJson>,
    actions: Vec<ActionJson<'a>>,
    gotos: Vec<GotoJson<'a>>,
}

#[derive(Serialize)]
struct ItemJson {
    production: usize,
    dot: usize,
}

#[derive(Serialize)]
#[serde(untagged)]
enum ActionJson<'a> {
    Shift { lookahead: Option<&'a str>, shift: usize },
    Reduce { lookahead: Option<&'a str>, reduce: usize, dot: usize },
    Accept { lookahead: Option<&'a str>, accept: bool },
}

#[derive(Serialize)]
struct GotoJson<'a> {
    /// Nothing for a mid-rule action.
    nonterminal: Option<&'a str>,
    state: usize,
}

impl Serialize for TableReport<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let grammar = self.speller.grammar();
        let productions = json::productions(grammar);
        let json = match self.analysis {
            Analysis::Ll1(sets) => Json::Ll1 { productions, cells: cells(grammar, sets) },
            Analysis::Lalr1(lr) => {
                Json::Lalr1 { productions, states: (0..lr.states()).map(|number| state(grammar, lr, number)).collect() }
            }
        };
        json.serialize(serializer)
    }
}

fn cells<'a>(grammar: &'a Grammar, sets: &Lookaheads) -> Vec<CellJson<'a>> {
    let row = |head| {
        tables::ll1_row(grammar, sets, head).into_iter().map(move |(lookahead, productions)| CellJson {
            nonterminal: grammar.name(head),
            lookahead: json::lookahead(grammar, lookahead),
            productions: productions.into_iter().map(Production::index).collect(),
        })
    };
    grammar.nonterminals().flat_map(row).collect()
}

fn state<'a>(grammar: &'a Grammar, lr: &LrAnalysis, number: usize) -> StateJson<'a> {
    let items =
        lr.kernel(number).into_iter().map(|item| ItemJson { production: item.production.index(), dot: item.dot });
    let actions = lr.actions_of(number).into_iter().map(|(lookahead, action)| {
        let lookahead = json::lookahead(grammar, lookahead);
        match action {
            LrAction::Shift(shift) => ActionJson::Shift { lookahead, shift },
            LrAction::Reduce(item) => ActionJson::Reduce { lookahead, reduce: item.production.index(), dot: item.dot },
            LrAction::Accept => ActionJson::Accept { lookahead, accept: true },
        }
    });
    let gotos = lr
        .gotos_of(number)
        .into_iter()
        .map(|(head, state)| GotoJson { nonterminal: head.map(|head| grammar.name(head)), state });
    StateJson { items: items.collect(), actions: actions.collect(), gotos: gotos.collect() }
}
