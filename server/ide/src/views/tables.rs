//! FIRST and FOLLOW, and the LL(1) and LALR(1) tables: as a grid if they are small, and as lists otherwise.

use std::collections::BTreeMap;

use sentential_engine::grammar::{Grammar, Lookahead, Lookaheads, LrAction, LrAnalysis, Nonterminal, Production};

use super::{Block, Cell, Medium, Part, text};
use crate::declined::{Declined, Reason};
use crate::wording::Speller;

/// A table with more columns does not fit a terminal as a grid.
const MAX_COLUMNS: usize = 16;
/// A longer alternative is cut short, and has no links.
const MAX_LINKED_SYMBOLS: usize = 30;

named_enum! {
    /// The parse tables.
    #[non_exhaustive]
    pub enum Table {
        /// The table of a predictive parser.
        Ll1 = "ll1",
        /// The states, actions and gotos of an LALR(1) parser.
        Lalr1 = "lalr1",
    }
}

pub fn lookaheads(grammar: &Grammar) -> Result<&Lookaheads, Declined> {
    grammar.lookaheads().map_err(|_| Reason::LookaheadsTooLarge.into())
}

/// The end of input is `$`, unless that is a terminal.
fn column_name(speller: Speller, lookahead: Lookahead) -> String {
    let end = if speller.grammar().terminal("$").is_some() { "⊣" } else { "$" };
    lookahead.map_or(end.into(), |terminal| speller.letter(terminal))
}

fn columns(speller: Speller) -> Vec<Lookahead> {
    speller.grammar().terminals().map(Some).chain([None]).collect()
}

/// More than one entry is a conflict.
fn cell(entries: Option<&Vec<Vec<Part>>>) -> Cell {
    let entries = entries.map_or(&[][..], Vec::as_slice);
    Cell { parts: Part::joined(entries.iter().cloned(), "\n"), conflict: entries.len() > 1 }
}

pub fn first_and_follow(speller: Speller, sets: &Lookaheads, heads: impl Iterator<Item = Nonterminal>) -> Block {
    let set = |members: &mut dyn Iterator<Item = Lookahead>| {
        let name =
            |member: Option<_>| member.map_or_else(|| column_name(speller, None), |symbol| speller.form(&[symbol]));
        Part::from(speller.in_own_classes(members).into_iter().map(name).collect::<Vec<_>>().join(" "))
    };
    let row = |head| [Part::symbol(speller, head), set(&mut sets.first(head).map(Some)), set(&mut sets.follow(head))];
    let follow = format!("FOLLOW ({} is the end of input)", column_name(speller, None));
    Block::table(["", "FIRST", &follow], heads.map(row))
}

/// The productions that each lookahead selects.
pub fn ll1_row(grammar: &Grammar, sets: &Lookaheads, head: Nonterminal) -> BTreeMap<Lookahead, Vec<Production>> {
    let mut cells: BTreeMap<Lookahead, Vec<Production>> = BTreeMap::new();
    for &production in grammar.rule(head) {
        sets.selecting(production).for_each(|lookahead| cells.entry(lookahead).or_default().push(production));
    }
    cells
}

pub fn ll1(
    speller: Speller,
    sets: &Lookaheads,
    heads: impl Iterator<Item = Nonterminal>,
    medium: Medium,
) -> Vec<Block> {
    let grammar = speller.grammar();
    let alternative = |production| match grammar.body(production) {
        body if (1..=MAX_LINKED_SYMBOLS).contains(&body.len()) => {
            Part::joined(body.iter().map(|&symbol| [Part::symbol(speller, symbol)]), speller.joiner())
        }
        body => vec![speller.symbols(body).into()],
    };
    let worded = |head| -> BTreeMap<Lookahead, Vec<Vec<Part>>> {
        let row = ll1_row(grammar, sets, head).into_iter();
        row.map(|(lookahead, productions)| (lookahead, productions.into_iter().map(alternative).collect())).collect()
    };
    let (columns, name) = (columns(speller), |head| Cell::from(Part::symbol(speller, head)));
    let table = if columns.len() <= MAX_COLUMNS {
        let header = std::iter::once(String::new()).chain(columns.iter().map(|&column| column_name(speller, column)));
        let line = |head| {
            let cells = worded(head);
            std::iter::once(name(head)).chain(columns.iter().map(move |column| cell(cells.get(column))))
        };
        Block::table(header, heads.map(line))
    } else {
        let lines = |head| {
            let line = move |(column, entries)| [name(head), column_name(speller, column).into(), cell(Some(&entries))];
            worded(head).into_iter().map(line)
        };
        Block::table(["", "lookahead", "alternative"], heads.flat_map(lines))
    };
    let mark = if medium == Medium::Text { "!" } else { "a frame" };
    let legend = format!("{} is the end of input, and {mark} marks a conflict.", column_name(speller, None));
    vec![table, Block::text(legend)]
}

pub fn lalr1(speller: Speller, lr: &LrAnalysis) -> Vec<Block> {
    let grammar = speller.grammar();
    let actions = |state: usize| {
        let mut cells: BTreeMap<Lookahead, Vec<Vec<Part>>> = BTreeMap::new();
        for (lookahead, action) in lr.actions_of(state) {
            cells.entry(lookahead).or_default().push(vec![Part::from(match action {
                LrAction::Shift(target) => format!("s{target}"),
                LrAction::Reduce(item) if item.dot < grammar.body(item.production).len() => {
                    format!("action in {}", item.production.index() + 1)
                }
                LrAction::Reduce(item) => format!("r{}", item.production.index() + 1),
                LrAction::Accept => "accept".into(),
            })]);
        }
        cells
    };
    // The state after the end of input has nothing left to do.
    let states = (0..lr.states()).filter(|&state| !lr.actions_of(state).is_empty() || !lr.gotos_of(state).is_empty());
    let items = |state: usize| lr.kernel(state).into_iter().map(|item| speller.item(item));
    let numbered = grammar.productions().map(|one| format!("{:>3}  {}\n", one.index() + 1, speller.production(one)));
    let mut blocks = vec![Block::code(numbered.collect::<String>())];
    let columns = columns(speller);
    if columns.len() + grammar.nonterminals().len() <= MAX_COLUMNS {
        let names = columns
            .iter()
            .map(|&column| column_name(speller, column))
            .chain(grammar.nonterminals().map(|head| speller.symbol(head)));
        let row = |state: usize| -> Vec<Cell> {
            let (cells, gotos) = (actions(state), lr.gotos_of(state));
            let goto = |head| {
                let found = gotos.iter().find(|(after, _)| *after == Some(head));
                found.map_or(Cell::default(), |(_, target)| target.to_string().into())
            };
            let cells = columns.iter().map(|column| cell(cells.get(column))).chain(grammar.nonterminals().map(goto));
            std::iter::once(state.to_string().into())
                .chain(cells)
                .chain([items(state).collect::<Vec<_>>().join("; ").into()])
                .collect()
        };
        blocks
            .push(Block::table(std::iter::once("state".into()).chain(names).chain(["items".into()]), states.map(row)));
    } else {
        blocks.extend(states.map(|state| {
            let mut lines = format!("state {state}\n");
            lines.extend(items(state).map(|item| format!("    {item}\n")));
            lines.extend(actions(state).iter().map(|(&column, entries)| {
                format!("  on {}: {}\n", column_name(speller, column), text::cell(&cell(Some(entries))))
            }));
            let after = |head: Option<Nonterminal>| head.map_or("the action".into(), |head| speller.symbol(head));
            lines.extend(
                lr.gotos_of(state).into_iter().map(|(head, target)| format!("  after {}: {target}\n", after(head))),
            );
            Block::code(lines)
        }));
    }
    let ([shift, reduce], end) = (lr.conflict_counts(), column_name(speller, None));
    blocks.push(Block::text(format!(
        "sN shifts to state N, rN reduces production N, and {end} is the end of input.\n\
         ! marks a conflict: {shift} shift/reduce, {reduce} reduce/reduce."
    )));
    blocks
}
