//! The image of a language under a homomorphism, and its inverse image.
//!
//! The inverse reads words of the grammar with a transducer that has one loop through its centre for each letter's
//! image, and writes that letter as the loop begins. The product of the two is the triple construction, which is cubic
//! in the total length of the images.

use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use super::{Alternative, Draft, Role, cnf};
use crate::grammar::triples::{self, Expansion, Triple};
use crate::grammar::{Grammar, Symbol, Terminal};
use crate::{Budget, Error, Refusal};

/// Each letter's name, and the names of its image.
pub(crate) type Images = Vec<(String, Vec<String>)>;

/// The images that a caller lists, if no letter has two.
pub(crate) fn images_of(listed: &[(&str, &[&str])]) -> Result<Images, Error> {
    let mut seen = FxHashSet::default();
    if let Some((letter, _)) = listed.iter().find(|(letter, _)| !seen.insert(letter)) {
        return Err(Error::TwoImages(letter.to_string()));
    }
    Ok(listed
        .iter()
        .map(|(letter, image)| (letter.to_string(), image.iter().map(|&name| name.into()).collect()))
        .collect())
}

/// The transducer's state between images.
const CENTRE: u32 = 0;

/// Each triple with its bodies, in the order in which they are to be written.
type Rules = IndexMap<Triple, Vec<Vec<Part>>, FxBuildHasher>;

#[derive(Clone, Copy)]
enum Part {
    Written(Symbol),
    /// The triple at this place among the [`Rules`].
    Triple(usize),
}

impl Grammar {
    pub(crate) fn mapped(&self, images: &Images) -> Result<Draft<'_>, Refusal> {
        image(self, images)?.finish()
    }

    pub(crate) fn unmapped(&self, images: &Images, budget: &Budget) -> Result<Draft<'_>, Refusal> {
        preimage(self, images, budget)?.finish()
    }
}

/// Terminals that are not listed stay as they are.
pub(super) fn image<'g>(grammar: &'g Grammar, images: &Images) -> Result<Draft<'g>, Error> {
    let mut draft = Draft::new(grammar);
    let mut of: FxHashMap<Symbol, Vec<Symbol>> = FxHashMap::default();
    for (letter, image) in images {
        let letter = grammar.terminal(letter).ok_or_else(|| Error::UnknownTerminal(letter.clone()))?;
        of.insert(letter.into(), image.iter().map(|name| draft.terminal(name).into()).collect());
    }
    for head in draft.heads() {
        let mut rule = draft.take_rule(head);
        for Alternative { body, .. } in &mut rule {
            *body = body
                .iter()
                .flat_map(|symbol| of.get(symbol).map_or(std::slice::from_ref(symbol), |image| image))
                .copied()
                .collect();
            draft.charge(body.len())?;
        }
        draft.set_rule(head, rule);
    }
    Ok(draft)
}

/// The words over the listed letters whose images are words of the grammar.
pub(super) fn preimage<'g>(grammar: &'g Grammar, images: &Images, budget: &Budget) -> Result<Draft<'g>, Error> {
    let mut binary = Draft::new(grammar);
    cnf::binarise(&mut binary);
    let mut draft = Draft::new(grammar);
    draft.rules.iter_mut().for_each(Vec::clear);

    // 1. The transducer: each of its moves is a triple of a terminal.
    let filler = add_filler(&mut draft, images);
    let mut rules = transducer(&mut draft, images, filler);
    let mut targets: FxHashMap<(u32, Symbol), Vec<u32>> = FxHashMap::default();
    for step in rules.keys() {
        targets.entry((step.from, step.symbol)).or_default().push(step.to);
    }

    // 2. The product: the triples of nonterminals.
    let read = |state: u32, terminal: Terminal| targets.get(&(state, terminal.into())).cloned().unwrap_or_default();
    add_bottom_up(&mut rules, &triples::expansions(&binary.snapshot(), &draft.roots(), CENTRE, read, budget)?);
    let whole = Triple { from: CENTRE, symbol: grammar.start().into(), to: CENTRE };
    let Some(whole) = rules.get_index_of(&whole) else { return Ok(draft) };

    // 3. Names. A terminal's triple that writes one thing needs no rule, and one from centre to centre keeps its name.
    let mut spelled: Vec<Vec<Symbol>> = Vec::new();
    for (&Triple { from, symbol, to }, bodies) in &rules {
        let near = symbol
            .nonterminal()
            .map_or(grammar.start(), |head| binary.fresh_info(head).map_or(head, |fresh| fresh.owner));
        spelled.push(match &bodies[..] {
            [only] if symbol.terminal().is_some() => spell(only, &spelled),
            _ if (from, symbol, to) == (CENTRE, near.into(), CENTRE) => vec![symbol],
            _ => vec![draft.add(Role::Part, near, Vec::new()).into()],
        });
    }
    for ((triple, bodies), name) in rules.iter().zip(&spelled) {
        let has_rule = triple.symbol.nonterminal().is_some() || bodies.len() > 1;
        if has_rule && let [Symbol::Nonterminal(head)] = name[..] {
            draft.charge(3 * bodies.len())?;
            draft.set_rule(head, bodies.iter().map(|body| Alternative::new(spell(body, &spelled))).collect());
        }
    }
    if let Some(filler) = filler {
        let body = [&spelled[whole][..], &[filler]].concat();
        draft.start = draft.add(Role::Start, grammar.start(), vec![Alternative::new(body)]);
    }
    Ok(draft)
}

/// A nonterminal for any run of the letters whose image is empty. It may stand before any other letter, and at the end.
fn add_filler(draft: &mut Draft, images: &Images) -> Option<Symbol> {
    let erased: Vec<Terminal> =
        images.iter().filter(|(_, image)| image.is_empty()).map(|(letter, _)| draft.terminal(letter)).collect();
    if erased.is_empty() {
        return None;
    }
    let filler = draft.add(Role::Part, draft.start, Vec::new());
    let steps = erased.iter().map(|&letter| Alternative::new([letter.into(), filler.into()]));
    draft.set_rule(filler, steps.chain([Alternative::new([])]).collect());
    Some(filler.into())
}

/// Each move, with what it may write.
fn transducer(draft: &mut Draft, images: &Images, filler: Option<Symbol>) -> Rules {
    let (mut moves, mut last_state) = (Rules::default(), CENTRE);
    for (letter, image) in images {
        let Some(path) = image.iter().map(|name| draft.source.terminal(name)).collect::<Option<Vec<_>>>() else {
            continue;
        };
        let mut output: Vec<Part> =
            filler.into_iter().chain([draft.terminal(letter).into()]).map(Part::Written).collect();
        let mut from = CENTRE;
        for (at, &read) in path.iter().enumerate() {
            let mut to = CENTRE;
            if at + 1 < path.len() {
                last_state += 1;
                to = last_state;
            }
            moves.entry(Triple { from, symbol: read.into(), to }).or_default().push(std::mem::take(&mut output));
            from = to;
        }
    }
    moves
}

/// Lists each expansion once its parts are listed, so that a rule's simplest alternatives come first.
fn add_bottom_up(rules: &mut Rules, expansions: &[Expansion]) {
    let mut uses: Vec<(usize, &Expansion)> =
        expansions.iter().flat_map(|one| (0..one.parts.len().max(1)).map(move |at| (at, one))).collect();
    uses.sort_by_key(|&(at, one)| (one.production, at, one.head));
    let mut users: FxHashMap<Triple, Vec<&Expansion>> = FxHashMap::default();
    for (at, one) in uses {
        match one.parts.get(at) {
            Some(&part) => users.entry(part).or_default().push(one),
            None => rules.entry(one.head).or_default().push(Vec::new()),
        }
    }
    let mut turn = 0;
    while let Some((triple, _)) = rules.get_index(turn) {
        for one in users.remove(triple).unwrap_or_default() {
            let listed = |part| rules.get_index_of(part).filter(|&place| place <= turn).map(Part::Triple);
            if let Some(body) = one.parts.iter().map(listed).collect() {
                rules.entry(one.head).or_default().push(body);
            }
        }
        turn += 1;
    }
}

fn spell(body: &[Part], spelled: &[Vec<Symbol>]) -> Vec<Symbol> {
    let symbols = body.iter().flat_map(|part| match part {
        Part::Written(symbol) => std::slice::from_ref(symbol),
        Part::Triple(number) => &spelled[*number],
    });
    symbols.copied().collect()
}
