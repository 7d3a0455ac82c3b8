//! The image of a language under a homomorphism, and its inverse image.
//!
//! The inverse reads words of the grammar with an automaton that has one loop through its centre for each letter's image,
//! and writes that letter as the loop begins. It is the product construction, on the triples that derive something: cubic in
//! the total length of the images.

use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::{Alternative, Draft, Role, cnf};
use crate::grammar::{Grammar, Symbol, Terminal};
use crate::{Budget, Refusal};

/// Each letter's name, and the names of its image.
pub(crate) type Images = Vec<(String, Vec<String>)>;

/// A symbol that takes the automaton from one state to another. State 0 is the centre.
type Triple = (Symbol, usize, usize);

impl Grammar {
    /// Terminals that are not listed stay as they are.
    pub(crate) fn mapped(&self, images: &Images) -> Result<Draft<'_>, Refusal> {
        let mut draft = Draft::new(self);
        let mut of: FxHashMap<Symbol, Vec<Symbol>> = FxHashMap::default();
        for (letter, image) in images {
            let letter = self
                .terminal(letter)
                .ok_or_else(|| Refusal::NotApplicable(format!("`{letter}` is no terminal of the grammar")))?;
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
        draft.finish()
    }

    /// The words over the listed letters whose images are words of this grammar.
    pub(crate) fn unmapped(&self, images: &Images, budget: &Budget) -> Result<Draft<'_>, Refusal> {
        let mut binary = Draft::new(self);
        cnf::binarise(&mut binary);
        let old = binary.snapshot();
        let mut draft = Draft::new(self);
        draft.rules.iter_mut().for_each(Vec::clear);

        // Letters with an empty image may stand before any other, and at the end.
        let erased: Vec<Terminal> =
            images.iter().filter(|(_, image)| image.is_empty()).map(|(letter, _)| draft.terminal(letter)).collect();
        let filler = (!erased.is_empty()).then(|| {
            let filler = draft.add(Role::Part, self.start(), Vec::new());
            let steps = erased.iter().map(|&letter| Alternative::new([letter.into(), filler.into()]));
            draft.set_rule(filler, steps.chain([Alternative::new([])]).collect());
            Symbol::from(filler)
        });
        let mut found: IndexMap<Triple, Vec<Vec<Part>>, FxBuildHasher> = IndexMap::default();
        let mut states = 1;
        for (letter, image) in images {
            let Some(path) = image.iter().map(|name| self.terminal(name)).collect::<Option<Vec<Terminal>>>() else {
                continue;
            };
            let written: Vec<Symbol> = filler.into_iter().chain([draft.terminal(letter).into()]).collect();
            for (at, &read) in path.iter().enumerate() {
                let (from, to) =
                    (if at == 0 { 0 } else { states + at - 1 }, if at + 1 == path.len() { 0 } else { states + at });
                let output = written.iter().filter(|_| at == 0).copied().map(Part::Written).collect();
                found.entry((read.into(), from, to)).or_default().push(output);
            }
            states += path.len().saturating_sub(1);
        }
        derive_triples(&old, states, &mut found, budget)?;

        let whole = found.get_index_of(&(self.start().into(), 0, 0)).ok_or(Refusal::EmptyLanguage)?;
        // A terminal's triple that writes one thing needs no rule, and the plain triples keep their nonterminals' names.
        let mut spelled: Vec<Vec<Symbol>> = Vec::new();
        for (&(symbol, from, to), bodies) in &found {
            let near = symbol
                .nonterminal()
                .map_or(self.start(), |head| binary.fresh_info(head).map_or(head, |fresh| fresh.owner));
            spelled.push(match &bodies[..] {
                [only] if symbol.terminal().is_some() => spell(only, &spelled),
                _ if (symbol, from, to) == (near.into(), 0, 0) => vec![symbol],
                _ => vec![draft.add(Role::Part, near, Vec::new()).into()],
            });
        }
        for ((&(symbol, ..), bodies), name) in found.iter().zip(&spelled) {
            if let ([Symbol::Nonterminal(head)], true) = (&name[..], symbol.nonterminal().is_some() || bodies.len() > 1)
            {
                draft.charge(3 * bodies.len())?;
                draft.set_rule(*head, bodies.iter().map(|body| Alternative::new(spell(body, &spelled))).collect());
            }
        }
        if let Some(filler) = filler {
            draft.start =
                draft.add(Role::Start, self.start(), vec![Alternative::new([&spelled[whole][..], &[filler]].concat())]);
        }
        draft.finish()
    }
}

#[derive(Clone, Copy)]
enum Part {
    Written(Symbol),
    Triple(usize),
}

fn spell(body: &[Part], spelled: &[Vec<Symbol>]) -> Vec<Symbol> {
    let symbols = body.iter().flat_map(|part| match part {
        Part::Written(symbol) => std::slice::from_ref(symbol),
        Part::Triple(number) => &spelled[*number],
    });
    symbols.copied().collect()
}

/// Adds to the terminals' triples those of the nonterminals, bottom-up, each with its bodies.
fn derive_triples(
    grammar: &Grammar,
    states: usize,
    found: &mut IndexMap<Triple, Vec<Vec<Part>>, FxBuildHasher>,
    budget: &Budget,
) -> Result<(), Refusal> {
    let mut uses: FxHashMap<Symbol, Vec<_>> = FxHashMap::default();
    for production in grammar.productions() {
        let (head, body) = (grammar.head(production), grammar.body(production));
        body.iter().enumerate().for_each(|(at, &symbol)| uses.entry(symbol).or_default().push((head, body, at)));
        for state in (0..states).filter(|_| body.is_empty()) {
            found.entry((head.into(), state, state)).or_default().push(Vec::new());
        }
    }
    let mut own = 0;
    while let Some((&(symbol, from, to), _)) = found.get_index(own) {
        for &(head, body, at) in uses.get(&symbol).into_iter().flatten() {
            budget.spend(40 * states)?;
            if body.len() == 1 {
                found.entry((head.into(), from, to)).or_default().push(vec![Part::Triple(own)]);
                continue;
            }
            for far in 0..states {
                let (sibling, span) =
                    if at == 0 { ((body[1], to, far), (from, far)) } else { ((body[0], far, from), (far, to)) };
                // Each pair is made once, when the later of its two triples has its turn.
                if let Some(other) = found.get_index_of(&sibling).filter(|&other| other <= own) {
                    let pair = if at == 0 { [own, other] } else { [other, own] };
                    found.entry((head.into(), span.0, span.1)).or_default().push(pair.map(Part::Triple).into());
                }
            }
        }
        own += 1;
    }
    Ok(())
}
