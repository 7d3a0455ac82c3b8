//! Turns `E → E op E | …` into layers.
//!
//! Sort E's alternatives into infix (`E β E`), prefix (`α E`), postfix (`E γ`) and atoms. Whatever α, β, γ and the
//! atoms contain, E's language is the least solution of E = X (β X)* with X = α* atom γ*. The layers spell out that
//! same equation, so the language cannot change.

use super::{Alternative, Draft, Repair, Role};
use crate::grammar::precedence::Associativity;
use crate::grammar::{Grammar, Nonterminal, Production, Symbol};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Grouping {
    Left,
    Right,
    ByPrecedence,
}

#[derive(Default)]
struct Shapes {
    infix: Vec<Production>,
    prefix: Vec<Production>,
    postfix: Vec<Production>,
    atoms: Vec<Production>,
}

impl Shapes {
    fn of(grammar: &Grammar, head: Nonterminal) -> Option<Self> {
        let mut shapes = Self::default();
        for &production in grammar.rule(head) {
            let body = grammar.body(production);
            match [body.first(), body.last()].map(|end| end == Some(&head.into())) {
                [true, true] if body.len() == 1 => return None,
                [true, true] => shapes.infix.push(production),
                [false, true] => shapes.prefix.push(production),
                [true, false] => shapes.postfix.push(production),
                [false, false] => shapes.atoms.push(production),
            }
        }
        (!shapes.atoms.is_empty()).then_some(shapes)
    }

    /// The infix operators by level, loosest first, each level with whether it groups to the right.
    fn levels(&self, grammar: &Grammar, grouping: Grouping) -> Option<Vec<(Vec<Production>, bool)>> {
        if grouping != Grouping::ByPrecedence {
            return (!self.infix.is_empty()).then(|| vec![(self.infix.clone(), grouping == Grouping::Right)]);
        }
        let level = |production: &Production| grammar.precedence_of(*production).map(|precedence| precedence.level);
        // Unary operators go innermost, which must not contradict a declaration.
        let loosest_unary = self.prefix.iter().chain(&self.postfix).filter_map(level).min();
        if loosest_unary.is_some() && loosest_unary <= self.infix.iter().filter_map(level).max() {
            return None;
        }
        // The declared operators trade places among themselves; the others stay where they are written.
        let mut declared: Vec<Production> =
            self.infix.iter().copied().filter(|production| level(production).is_some()).collect();
        declared.sort_by_key(level);
        let mut declared = declared.into_iter();
        let infix: Vec<Production> =
            self.infix.iter().map(|own| level(own).and_then(|_| declared.next()).unwrap_or(*own)).collect();
        let group = |members: &[Production]| match grammar.precedence_of(members[0]).map(|own| own.associativity) {
            // Obeying `%nonassoc` would remove words.
            Some(Associativity::Forbidden) => None,
            associativity => Some((members.to_vec(), associativity == Some(Associativity::Right))),
        };
        infix.chunk_by(|a, b| level(a).is_some() && level(a) == level(b)).map(group).collect()
    }
}

pub(super) fn repairs(grammar: &Grammar, head: Nonterminal, parting: &[Production]) -> Vec<Repair> {
    let Some(shapes) = Shapes::of(grammar, head) else { return Vec::new() };
    let with_infix = parting.iter().any(|production| shapes.infix.contains(production));
    let unary_clash = [&shapes.prefix, &shapes.postfix].iter().all(|kind| parting.iter().any(|own| kind.contains(own)));
    let solid_atom =
        |production: &Production| shapes.atoms.contains(production) && !grammar.body(*production).is_empty();
    if !(with_infix || unary_clash) || parting.iter().any(solid_atom) {
        return Vec::new();
    }
    let mut repairs = Vec::new();
    let layered = shapes.levels(grammar, Grouping::ByPrecedence).is_some();
    repairs.extend((layered && shapes.infix.len() != 1).then_some(Repair::Layer(head)));
    if !shapes.infix.is_empty() {
        repairs.extend([Repair::LeftAssociative(head), Repair::RightAssociative(head)]);
    }
    repairs
}

pub(super) fn layer(draft: &mut Draft, head: Nonterminal, grouping: Grouping) -> Option<()> {
    let grammar = draft.source;
    let mut shapes = Shapes::of(grammar, head)?;
    let levels = shapes.levels(grammar, grouping)?;
    let unary = [(shapes.prefix.clone(), true), (shapes.postfix.clone(), false)];
    let layers: Vec<_> = levels.into_iter().chain(unary).filter(|(members, _)| !members.is_empty()).collect();

    // In `S → SS | ε | …` the list itself becomes optional; a nullable element would be ambiguous again.
    let juxtaposes =
        matches!(&layers[..], [(members, _)] if members.iter().all(|&only| grammar.body(only) == [head.into(); 2]));
    let empty = shapes.atoms.iter().position(|&atom| grammar.body(atom).is_empty());
    let empty = match empty {
        Some(at) if juxtaposes && shapes.atoms.len() > 1 => Some(shapes.atoms.remove(at)),
        _ => None,
    };

    let copy =
        |production: Production| Alternative { body: grammar.body(production).to_vec(), origin: Some(production) };
    let mut current = head;
    for (at, (members, to_the_right)) in layers.iter().enumerate() {
        let is_infix = shapes.infix.contains(&members[0]);
        let atoms: Vec<Alternative> = shapes.atoms.iter().copied().map(copy).collect();
        let (tighter, base): (Option<Symbol>, Vec<Alternative>) = match &atoms[..] {
            _ if at + 1 < layers.len() => (Some(draft.add(Role::Part, head, Vec::new()).into()), Vec::new()),
            _ if !is_infix => (None, atoms),
            [only] if only.body.len() == 1 => (Some(only.body[0]), Vec::new()),
            _ => (Some(draft.add(Role::Part, head, atoms).into()), Vec::new()),
        };
        let mut rule: Vec<Alternative> = members.iter().copied().map(copy).collect();
        for Alternative { body, .. } in &mut rule {
            let (own, other) = if *to_the_right { (body.len() - 1, 0) } else { (0, body.len() - 1) };
            body[own] = current.into();
            if is_infix {
                body[other] = tighter?;
            }
        }
        rule.extend(empty.map(copy).or(tighter.map(|tighter| Alternative::new([tighter]))));
        rule.extend(base);
        draft.set_rule(current, rule);
        current = tighter.and_then(Symbol::nonterminal).unwrap_or(current);
    }
    Some(())
}
