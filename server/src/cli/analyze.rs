//! `sentential analyze`: the facts about a grammar or an automaton.

use sentential_engine::grammar::{Grammar, Lookahead, Nonterminal, Symbol};
use sentential_engine::syntax::{GrammarFile, Reading};
use serde_json::{Map, Value, json};

use super::arguments::{Analyze, Format};
use super::automata::{automaton_json, describe_automaton, describe_pushdown, pushdown_json};
use super::source::Source;
use super::{Failure, Outcome, Status, print, print_json, progress, tables};
use sentential_ide::diagnostics::regular;
use sentential_ide::views::tables::{first_and_follow, lookaheads};
use sentential_ide::views::text;
use sentential_ide::wording::{Speller, list};
use sentential_ide::{Settings, annotations, classes};

pub(super) fn run(options: &Analyze, settings: &Settings) -> Outcome {
    let source = Source::load(&options.file)?;
    // The rules that could be read are still worth analysing.
    let errors = source.report_errors();
    if let Some(table) = options.show {
        return tables::run(source.require_grammar("--show")?, table, options.format, settings);
    }
    let mut facts = match (&source.reading, options.format) {
        (Reading::Grammar(file), Format::Human) => {
            return print(&describe_grammar(file, settings)?).map(|()| Status::Yes);
        }
        (Reading::Automaton(file), Format::Human) => return print(&describe_automaton(file)).map(|()| Status::Yes),
        (Reading::Pushdown(file), Format::Human) => {
            return print(&describe_pushdown(file, settings)).map(|()| Status::Yes);
        }
        (Reading::Pushdown(file), Format::Json) => pushdown_json(file, settings),
        (Reading::Grammar(file), Format::Json) => grammar_json(file, settings)?,
        (Reading::Automaton(file), Format::Json) => automaton_json(file),
        (Reading::Unrestricted(file), Format::Json) => {
            json!({"kind": "unrestricted-grammar", "chomsky_type": file.grammar().chomsky_type()})
        }
        (Reading::Unrestricted(file), Format::Human) => {
            return print(&format!(
                "A grammar of type {}, which is not context-free.\n",
                file.grammar().chomsky_type()
            ))
            .map(|()| Status::Yes);
        }
        _ => return Err(source.unreadable()),
    };
    facts["syntax_errors"] = errors.into();
    print_json(&facts).map(|()| Status::Yes)
}

pub(super) fn symbol_json(grammar: &Grammar, symbol: Symbol) -> Value {
    match symbol {
        Symbol::Terminal(_) => json!({"terminal": grammar.name(symbol)}),
        Symbol::Nonterminal(_) => json!({"nonterminal": grammar.name(symbol)}),
    }
}

pub(super) fn productions_json(grammar: &Grammar) -> Value {
    let production = |production| {
        let body: Vec<Value> = grammar.body(production).iter().map(|&symbol| symbol_json(grammar, symbol)).collect();
        json!({"head": grammar.name(grammar.head(production)), "body": body})
    };
    grammar.productions().map(production).collect()
}

/// Each class with whether the grammar is in it, if that is known; and the LALR(1) conflict counts.
type Classes = (Vec<(&'static str, Option<bool>)>, Option<[usize; 2]>);

fn classes(grammar: &Grammar, settings: &Settings) -> Classes {
    let budget = progress::budget(settings);
    let conflicts = grammar.lr(&budget).ok().map(|lr| lr.conflict_counts());
    (classes::ALL.iter().map(|(name, class)| (*name, class.holds(grammar, &budget))).collect(), conflicts)
}

fn grammar_json(file: &GrammarFile, settings: &Settings) -> Result<Value, Failure> {
    let grammar = file.grammar();
    let sets = lookaheads(grammar)?;
    let those = |test: &dyn Fn(Nonterminal) -> bool| -> Value {
        grammar.nonterminals().filter(|&head| test(head)).map(|head| grammar.name(head)).collect()
    };
    let sorted = |set: &mut dyn Iterator<Item = Lookahead>| {
        let mut names: Vec<Option<&str>> =
            set.map(|lookahead| lookahead.map(|terminal| grammar.name(terminal))).collect();
        names.sort_unstable();
        Value::from(names)
    };
    let by_head = |set: &dyn Fn(Nonterminal) -> Value| -> Map<_, _> {
        grammar.nonterminals().map(|head| (grammar.name(head).into(), set(head))).collect()
    };
    let conflicts = grammar.ll1_conflicts().unwrap_or_default().into_iter().map(|conflict| {
        json!({"nonterminal": grammar.name(conflict.nonterminal), "lookaheads": sorted(&mut conflict.lookaheads.into_iter())})
    });
    let (classes, lalr1_conflicts) = classes(grammar, settings);
    let fields: [(&str, Value); 15] = [
        ("kind", "grammar".into()),
        ("notation", file.describe_notation().into()),
        ("start", grammar.name(grammar.start()).into()),
        ("nonterminals", those(&|_| true)),
        ("terminals", grammar.terminals().map(|terminal| grammar.name(terminal)).collect()),
        ("productions", productions_json(grammar)),
        ("helpers", those(&|head| file.expression(head).is_some())),
        ("nullable", those(&|head| grammar.is_nullable(head))),
        ("unproductive", those(&|head| !grammar.is_productive(head))),
        ("useless", those(&|head| !grammar.is_useful(head))),
        ("first", by_head(&|head| sorted(&mut sets.first(head).map(Some))).into()),
        ("follow", by_head(&|head| sorted(&mut sets.follow(head))).into()),
        ("ll1_conflicts", conflicts.collect()),
        ("lalr1_conflicts", json!(lalr1_conflicts)),
        ("classes", classes.into_iter().collect()),
    ];
    Ok(fields.into_iter().collect())
}

fn describe_grammar(file: &GrammarFile, settings: &Settings) -> Result<String, Failure> {
    let (grammar, speller) = (file.grammar(), Speller(file));
    let heads = || sentential_ide::own_nonterminals(file);
    let sets = first_and_follow(speller, heads())?;
    let those =
        |test: &dyn Fn(Nonterminal) -> bool| list(heads().filter(|&head| test(head)), |head| speller.symbol(head));
    let (classes, lalr1_conflicts) = classes(grammar, settings);
    let with_answer =
        |answer| classes.iter().filter(|class| class.1 == answer).map(|class| class.0).collect::<Vec<_>>().join(", ");
    let conflicting = grammar.ll1_conflicts().unwrap_or_default();
    let summary = tables::summary(&[
        ("Read as", file.describe_notation()),
        ("Size", annotations::size(file).join(", ")),
        ("Start", speller.symbol(grammar.start())),
        ("Nullable", those(&|head| grammar.is_nullable(head))),
        ("Unproductive", those(&|head| !grammar.is_productive(head))),
        ("Useless", those(&|head| !grammar.is_useful(head))),
        ("Is", with_answer(Some(true))),
        ("Is not", with_answer(Some(false))),
        ("Regular", regular::proof(file).map_or("unknown".into(), |proof| format!("yes: {proof}"))),
        ("LL(1) conflicts", list(&conflicting, |conflict| speller.symbol(conflict.nonterminal))),
        (
            "LALR(1) conflicts",
            lalr1_conflicts.map_or("unknown: over budget".into(), |[shift, reduce]| {
                format!("{shift} shift/reduce, {reduce} reduce/reduce")
            }),
        ),
    ]);
    Ok(format!("{summary}\n{}", text::render(&[sets])))
}
