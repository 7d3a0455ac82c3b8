//! `sentential parse`: whether a word is in the language, and what a course would show of it.

use sentential_engine::grammar::{Terminal, Tree};
use sentential_engine::syntax::{self, FileKind, GrammarFile, Reading};
use sentential_engine::{Budget, Transformation};
use serde::Serialize;
use serde_json::value::RawValue;
use serde_json::{Value, json};

use super::ambiguity::tree_json;
use super::arguments::{Format, Parse, View};
use super::source::Source;
use super::{Failure, Outcome, Status, analyze, print, print_json, runs, tables};
use crate::features::membership::{self, Answer};
use crate::features::wording::Speller;
use crate::features::{Settings, derivations, trees};

const MAX_TREE_LINES: usize = 500;
/// The table is quadratic to read.
const MAX_CYK_LENGTH: usize = 60;

#[derive(Serialize)]
struct Report {
    accepted: Option<bool>,
    trees: Vec<Box<RawValue>>,
    reason: Option<String>,
    /// What `--show` asked for, under its name.
    #[serde(flatten)]
    shown: serde_json::Map<String, Value>,
}

/// One view of a word: its name in JSON, its text, and its value.
pub(super) type Shown = (&'static str, String, Value);

pub(super) fn run(options: &Parse, settings: &Settings) -> Outcome {
    let source = Source::load(&options.file)?;
    source.require_sound()?;
    let budget = settings.budget();
    let answer = membership::test(&source.reading, &options.word, &budget);
    let (status, headline, reason) = match &answer {
        Answer::Parsed(trees) if trees.len() > 1 => (Status::Yes, "Accepted, with more than one tree.".into(), None),
        Answer::Parsed(..) | Answer::Reached(_) => (Status::Yes, "Accepted.".into(), None),
        Answer::Rejected(_, why) => (Status::No, format!("Rejected: {why}."), Some(why.clone())),
        Answer::Undecided => {
            (Status::Unknown, "Unknown: the search found no derivation, and could not rule one out.".into(), None)
        }
    };
    let found: &[Tree] = if let Answer::Parsed(trees) = &answer { trees } else { &[] };
    let (mut trees_json, mut shown) = (Vec::new(), None);
    if let Reading::Grammar(file) = &source.reading {
        shown = show(file, options, found, &budget)?;
        trees_json = found
            .iter()
            .filter(|_| options.format == Format::Json)
            .filter_map(|tree| RawValue::from_string(tree_json(Speller(file), tree)).ok())
            .collect();
    } else if let (Reading::Automaton(file), View::Run | View::Pump) = (&source.reading, options.show) {
        shown = runs::finite(file, &options.word, options.show, &budget)?;
    } else if matches!(options.show, View::Cyk | View::Pump) {
        return Err(Failure::bad_input(
            "that view needs a context-free grammar; `transform to-grammar` makes one of an automaton",
        ));
    } else if let Reading::Pushdown(file) = &source.reading {
        shown = runs::pushdown(file, &options.word, &settings.budget());
    }
    let steps = if let Answer::Reached(steps) = &answer { Some(("steps", arrowed(steps), json!(steps))) } else { None };
    match options.format {
        Format::Human => print(&format!(
            "{headline}\n{}",
            shown.or(steps).map_or(String::new(), |(_, text, _)| format!("\n{text}"))
        ))?,
        Format::Json => {
            let shown = shown
                .into_iter()
                .chain(steps)
                .filter(|(.., value)| !value.is_null())
                .map(|(name, _, value)| (name.into(), value))
                .collect();
            print_json(&Report {
                accepted: (status != Status::Unknown).then_some(status == Status::Yes),
                trees: trees_json,
                reason,
                shown,
            })?;
        }
    }
    Ok(status)
}

fn arrowed(steps: &[String]) -> String {
    format!("  {}\n", steps.join("\n⇒ "))
}

fn show(file: &GrammarFile, options: &Parse, found: &[Tree], budget: &Budget) -> Result<Option<Shown>, Failure> {
    let (speller, grammar) = (Speller(file), file.grammar());
    let Ok(split) = file.split_word(&options.word) else { return Ok(None) };
    let word: Vec<Terminal> = split.into_iter().map(|(terminal, _)| terminal).collect();
    let derivation = |name, steps: Vec<_>| {
        let forms = derivations::forms(speller, &steps, name == "leftmost", derivations::MAX_STEPS);
        (name, arrowed(&forms), json!(forms))
    };
    Ok(match (options.show, found.first()) {
        (View::Cyk, _) => Some(cyk(file, &options.word, budget)?),
        (View::Run, _) => {
            if grammar.ll1_conflicts().is_ok_and(|conflicts| !conflicts.is_empty()) {
                return Err(Failure::bad_input(
                    "--show run needs an LL(1) grammar; `sentential check` explains this one's conflicts",
                ));
            }
            let rows = derivations::predictive_run(speller, analyze::lookaheads(grammar)?, &word);
            let value = rows
                .iter()
                .map(|[stack, input, action]| json!({"stack": stack, "input": input, "action": action}))
                .collect();
            Some((
                "run",
                tables::grid(
                    ["stack", "input", "action"].map(String::from).into(),
                    rows.into_iter().map(Vec::from).collect(),
                ),
                value,
            ))
        }
        (_, None) => None,
        (View::Tree, _) => {
            let drawn: Vec<String> =
                found.iter().map(|tree| trees::draw(speller, tree, MAX_TREE_LINES).join("\n") + "\n").collect();
            Some(("tree", drawn.join("\n"), Value::Null))
        }
        (View::Leftmost, Some(tree)) => Some(derivation("leftmost", derivations::leftmost(tree))),
        (View::Rightmost, Some(tree)) => Some(derivation("rightmost", tree.rightmost(grammar))),
        (View::Pump, _) => Some(pump(speller, &word, found)),
    })
}

fn pump(speller: Speller, word: &[Terminal], found: &[Tree]) -> Shown {
    let grammar = speller.0.grammar();
    let Some(pumping) = found.iter().find_map(|tree| tree.pumping(grammar)) else {
        return (
            "pump",
            "No nonterminal repeats on a path of its tree, so it shows nothing to pump. Try a longer word.\n".into(),
            json!(false),
        );
    };
    let ends = [&[0], &pumping.cuts[..], &[word.len()]].concat();
    let parts: Vec<(&str, &[Terminal])> =
        ["u", "v", "w", "x", "y"].into_iter().zip(ends.windows(2).map(|pair| &word[pair[0]..pair[1]])).collect();
    let lines: String = parts.iter().map(|(name, part)| format!("{name} = {}\n", speller.word(part))).collect();
    let name = speller.symbol(pumping.nonterminal);
    let mut value: Value = parts
        .iter()
        .map(|(name, part)| (*name, part.iter().map(|&terminal| grammar.name(terminal)).collect::<Value>()))
        .collect();
    value["nonterminal"] = grammar.name(pumping.nonterminal).into();
    (
        "pump",
        format!("{lines}\n{name} ⇒+ v {name} x and {name} ⇒* w, so u vⁿ w xⁿ y is a word for every n ≥ 0.\n"),
        value,
    )
}

/// The table of the grammar in Chomsky normal form, which is shown too if it is not the file's own.
fn cyk(original: &GrammarFile, typed: &str, budget: &Budget) -> Result<Shown, Failure> {
    let refused = |why: String| Failure::bad_input(format!("--show cyk needs Chomsky normal form, and {why}"));
    let edits = original.transform(Transformation::Cnf, budget).map_err(|refusal| refused(refusal.to_string()))?;
    let reading = syntax::read(&syntax::apply(original.text(), &edits), Some(FileKind::Grammar));
    let Reading::Grammar(file) = &reading else { return Err(refused("that could not be read".into())) };
    let (speller, grammar) = (Speller(file), file.grammar());
    let split = file.split_word(typed).map_err(|unknown| refused(format!("there {unknown}")))?;
    let word: Vec<Terminal> = split.into_iter().map(|(terminal, _)| terminal).collect();
    let table = (word.len() <= MAX_CYK_LENGTH).then(|| grammar.cyk(&word, budget).ok()?).flatten();
    let table = table.ok_or_else(|| {
        Failure::over_limit(format!("the CYK table is shown within the budget, for at most {MAX_CYK_LENGTH} terminals"))
    })?;

    let mut text = String::new();
    if !edits.is_empty() {
        let rule = |head| {
            format!(
                "  {} → {}\n",
                speller.symbol(head),
                grammar.rule(head).iter().map(|&one| speller.alternative(one)).collect::<Vec<_>>().join(" | ")
            )
        };
        text = format!(
            "In Chomsky normal form:\n{}\n",
            grammar.nonterminals().filter(|&head| !grammar.rule(head).is_empty()).map(rule).collect::<String>()
        );
    }
    let row = |(extra, cells): (usize, &Vec<Vec<_>>)| {
        let cell = |at: usize| {
            cells.get(at).map_or(String::new(), |heads| {
                if heads.is_empty() {
                    "·".into()
                } else {
                    heads.iter().map(|&head| speller.symbol(head)).collect::<Vec<_>>().join(" ")
                }
            })
        };
        std::iter::once((extra + 1).to_string()).chain((0..word.len()).map(cell)).collect()
    };
    let header =
        std::iter::once("length".into()).chain(word.iter().map(|&terminal| speller.letter(terminal))).collect();
    text += &tables::grid(header, table.iter().enumerate().map(row).collect());
    let names = |heads: &Vec<_>| {
        heads.iter().map(|&head: &sentential_engine::grammar::Nonterminal| grammar.name(head)).collect::<Value>()
    };
    Ok(("cyk", text, table.iter().map(|cells| cells.iter().map(names).collect::<Value>()).collect()))
}
