//! `analyze --show`: the LL(1) and LALR(1) tables, as text or JSON.

use sentential_engine::grammar::{Grammar, Lookaheads, LrAction, LrAnalysis, Production};
use sentential_engine::syntax::GrammarFile;
use serde_json::{Value, json};

use super::analyze::productions_json;
use super::arguments::Format;
use super::{Outcome, Status, print, print_json, progress};
use sentential_ide::Settings;
use sentential_ide::views::tables::{self, Table};
use sentential_ide::views::{Medium, text};
use sentential_ide::wording::Speller;

pub(super) fn run(file: &GrammarFile, table: Table, format: Format, settings: &Settings) -> Outcome {
    let (speller, grammar) = (Speller(file), file.grammar());
    let lr = || tables::lr(grammar, &progress::budget(settings));
    match (table, format) {
        (Table::Ll1, Format::Human) => {
            print(&text::render(&tables::ll1(speller, grammar.nonterminals(), Medium::Text)?))
        }
        (Table::Ll1, Format::Json) => print_json(&ll1_json(grammar, tables::lookaheads(grammar)?)),
        (Table::Lalr1, Format::Human) => print(&text::render(&tables::lalr1(speller, lr()?))),
        (Table::Lalr1, Format::Json) => print_json(&lalr1_json(speller, lr()?)),
    }
    .map(|()| Status::Yes)
}

pub(super) fn summary(rows: &[(&str, String)]) -> String {
    let width = rows.iter().map(|(name, _)| name.len()).max().unwrap_or(0);
    rows.iter()
        .map(|(name, value)| format!("{name:width$}  {}\n", if value.is_empty() { "none" } else { value }))
        .collect()
}

fn ll1_json(grammar: &Grammar, sets: &Lookaheads) -> Value {
    let cells = grammar.nonterminals().flat_map(|head| {
        tables::ll1_row(grammar, sets, head).into_iter().map(move |(lookahead, productions)| {
            let numbers: Vec<usize> = productions.into_iter().map(Production::index).collect();
            let lookahead = lookahead.map(|terminal| grammar.name(terminal));
            json!({"nonterminal": grammar.name(head), "lookahead": lookahead, "productions": numbers})
        })
    });
    json!({"table": "ll1", "productions": productions_json(grammar), "cells": cells.collect::<Value>()})
}

fn lalr1_json(speller: Speller, lr: &LrAnalysis) -> Value {
    let grammar = speller.0.grammar();
    let state = |state: usize| {
        let items =
            lr.kernel(state).into_iter().map(|item| json!({"production": item.production.index(), "dot": item.dot}));
        let actions = lr.actions_of(state).into_iter().map(|(lookahead, action)| {
            let lookahead = lookahead.map(|terminal| grammar.name(terminal));
            match action {
                LrAction::Shift(target) => json!({"lookahead": lookahead, "shift": target}),
                LrAction::Reduce(item) => {
                    json!({"lookahead": lookahead, "reduce": item.production.index(), "dot": item.dot})
                }
                LrAction::Accept => json!({"lookahead": lookahead, "accept": true}),
            }
        });
        let gotos = lr
            .gotos_of(state)
            .into_iter()
            .map(|(head, target)| json!({"nonterminal": head.map(|head| grammar.name(head)), "state": target}));
        json!({"items": items.collect::<Value>(), "actions": actions.collect::<Value>(), "gotos": gotos.collect::<Value>()})
    };
    json!({"table": "lalr1", "productions": productions_json(grammar), "states": (0..lr.states()).map(state).collect::<Value>()})
}
