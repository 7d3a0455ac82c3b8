//! `analyze --show`: the LL(1) and LALR(1) tables, as a grid if they are small and as lists otherwise.

use std::collections::BTreeMap;

use sentential_engine::grammar::{Lookahead, LrAction, LrAnalysis, Production};
use sentential_engine::syntax::GrammarFile;
use serde_json::{Value, json};
use unicode_width::UnicodeWidthStr;

use super::analyze::{lookaheads, productions_json};
use super::arguments::{Format, Table};
use super::{Failure, Outcome, Status, print, print_json};
use crate::features::Settings;
use crate::features::wording::Speller;

/// A table with more columns does not fit a terminal as a grid.
const MAX_COLUMNS: usize = 16;
/// One wide cell does not push its whole column out further than this.
const MAX_PADDING: usize = 40;

pub(super) fn run(file: &GrammarFile, table: Table, format: Format, settings: &Settings) -> Outcome {
    let speller = Speller(file);
    match table {
        Table::Ll1 => ll1(speller, format)?,
        Table::Lalr1 => {
            let over_budget =
                |_| Failure::over_limit("the LALR(1) automaton does not fit the budget; --timeout raises it");
            let lr = file.grammar().lr(&settings.budget()).map_err(over_budget)?;
            if format == Format::Json {
                print_json(&lalr1_json(speller, lr))
            } else {
                print(&lalr1_text(speller, lr))
            }?;
        }
    }
    Ok(Status::Yes)
}

/// The end of input is `$`, unless that is a terminal.
pub(super) fn column_name(speller: Speller, lookahead: Lookahead) -> String {
    let end = if speller.0.grammar().terminal("$").is_some() { "⊣" } else { "$" };
    lookahead.map_or(end.into(), |terminal| speller.letter(terminal))
}

fn columns(speller: Speller) -> Vec<Lookahead> {
    speller.0.grammar().terminals().map(Some).chain([None]).collect()
}

pub(super) fn summary(rows: &[(&str, String)]) -> String {
    let width = rows.iter().map(|(name, _)| name.len()).max().unwrap_or(0);
    rows.iter()
        .map(|(name, value)| format!("{name:width$}  {}\n", if value.is_empty() { "none" } else { value }))
        .collect()
}

pub(super) fn grid(header: Vec<String>, rows: Vec<Vec<String>>) -> String {
    let all = || std::iter::once(&header).chain(&rows);
    let widths: Vec<usize> =
        (0..header.len()).map(|at| all().map(|row| row[at].width()).max().unwrap_or(0).min(MAX_PADDING)).collect();
    let line = |row: &Vec<String>| {
        let cells = row
            .iter()
            .zip(&widths)
            .map(|(cell, width)| format!("{cell}{}", " ".repeat(width.saturating_sub(cell.width()))));
        cells.collect::<Vec<_>>().join(" │ ").trim_end().to_string() + "\n"
    };
    let rule = widths.iter().map(|&width| "─".repeat(width)).collect::<Vec<_>>().join("─┼─");
    format!("{}{rule}\n{}", line(&header), rows.iter().map(line).collect::<String>())
}

/// A cell's entries; a `!` marks a conflict.
fn cell(entries: Option<&Vec<String>>) -> String {
    entries.map_or(String::new(), |entries| {
        format!("{}{}", if entries.len() > 1 { "! " } else { "" }, entries.join(" / "))
    })
}

fn ll1(speller: Speller, format: Format) -> Result<(), Failure> {
    let grammar = speller.0.grammar();
    let sets = lookaheads(grammar)?;
    let row = |head| {
        let mut cells: BTreeMap<Lookahead, Vec<Production>> = BTreeMap::new();
        for &production in grammar.rule(head) {
            sets.selecting(production).for_each(|lookahead| cells.entry(lookahead).or_default().push(production));
        }
        cells
    };
    if format == Format::Json {
        let cells = grammar.nonterminals().flat_map(|head| {
            row(head).into_iter().map(move |(lookahead, productions)| {
                let numbers: Vec<usize> = productions.into_iter().map(Production::index).collect();
                json!({"nonterminal": grammar.name(head), "lookahead": lookahead.map(|terminal| grammar.name(terminal)), "productions": numbers})
            })
        });
        return print_json(
            &json!({"table": "ll1", "productions": productions_json(grammar), "cells": cells.collect::<Value>()}),
        );
    }
    let worded = |head| -> BTreeMap<Lookahead, Vec<String>> {
        row(head)
            .into_iter()
            .map(|(lookahead, cell)| {
                (lookahead, cell.into_iter().map(|one| speller.symbols(grammar.body(one))).collect())
            })
            .collect()
    };
    let columns = columns(speller);
    let table = if columns.len() <= MAX_COLUMNS {
        let header = std::iter::once(String::new()).chain(columns.iter().map(|&column| column_name(speller, column)));
        let line = |head| {
            let cells = worded(head);
            std::iter::once(speller.symbol(head)).chain(columns.iter().map(|column| cell(cells.get(column)))).collect()
        };
        grid(header.collect(), grammar.nonterminals().map(line).collect())
    } else {
        let lines = |head| {
            worded(head).into_iter().map(move |(column, entries)| {
                vec![speller.symbol(head), column_name(speller, column), cell(Some(&entries))]
            })
        };
        grid(
            ["", "lookahead", "alternative"].map(String::from).into(),
            grammar.nonterminals().flat_map(lines).collect(),
        )
    };
    print(&format!("{table}\n{} is the end of input, and ! marks a conflict.\n", column_name(speller, None)))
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

fn lalr1_text(speller: Speller, lr: &LrAnalysis) -> String {
    let grammar = speller.0.grammar();
    let actions = |state: usize| {
        let mut cells: BTreeMap<Lookahead, Vec<String>> = BTreeMap::new();
        for (lookahead, action) in lr.actions_of(state) {
            cells.entry(lookahead).or_default().push(match action {
                LrAction::Shift(target) => format!("s{target}"),
                LrAction::Reduce(item) if item.dot < grammar.body(item.production).len() => {
                    format!("action in {}", item.production.index() + 1)
                }
                LrAction::Reduce(item) => format!("r{}", item.production.index() + 1),
                LrAction::Accept => "accept".into(),
            });
        }
        cells
    };
    // The state after the end of input has nothing left to do.
    let states =
        || (0..lr.states()).filter(|&state| !lr.actions_of(state).is_empty() || !lr.gotos_of(state).is_empty());
    let items = |state: usize| lr.kernel(state).into_iter().map(|item| speller.item(item));
    let mut text: String =
        grammar.productions().map(|one| format!("{:>3}  {}\n", one.index() + 1, speller.production(one))).collect();
    let columns = columns(speller);
    if columns.len() + grammar.nonterminals().len() <= MAX_COLUMNS {
        let names = columns
            .iter()
            .map(|&column| column_name(speller, column))
            .chain(grammar.nonterminals().map(|head| speller.symbol(head)));
        let row = |state: usize| {
            let (cells, gotos) = (actions(state), lr.gotos_of(state));
            let goto =
                |head| gotos.iter().find(|goto| goto.0 == Some(head)).map_or(String::new(), |goto| goto.1.to_string());
            let cells = columns.iter().map(|column| cell(cells.get(column))).chain(grammar.nonterminals().map(goto));
            std::iter::once(state.to_string())
                .chain(cells)
                .chain([items(state).collect::<Vec<_>>().join("; ")])
                .collect()
        };
        text += &format!(
            "\n{}",
            grid(
                std::iter::once("state".into()).chain(names).chain(["items".into()]).collect(),
                states().map(row).collect()
            )
        );
    } else {
        for state in states() {
            text += &format!("\nstate {state}\n");
            text.extend(items(state).map(|item| format!("    {item}\n")));
            text.extend(
                actions(state).iter().map(|(&column, entries)| {
                    format!("  on {}: {}\n", column_name(speller, column), cell(Some(entries)))
                }),
            );
            let after = |head: Option<_>| {
                head.map_or("the action".into(), |head: sentential_engine::grammar::Nonterminal| speller.symbol(head))
            };
            text.extend(
                lr.gotos_of(state).into_iter().map(|(head, target)| format!("  after {}: {target}\n", after(head))),
            );
        }
    }
    let [shift, reduce] = lr.conflict_counts();
    let legend = format!(
        "sN shifts to state N, rN reduces production N, and {} is the end of input.",
        column_name(speller, None)
    );
    text + &format!("\n{legend}\n! marks a conflict: {shift} shift/reduce, {reduce} reduce/reduce.\n")
}
