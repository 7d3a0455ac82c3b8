//! Railroad diagrams. EBNF expressions become branches and loops again; the `railroad` crate lays them out.

use railroad::svg::{HDir, Renderer};
use railroad::{Choice, Empty, Node, Optional, Repeat, Sequence, SimpleEnd, SimpleStart, Stack};

use super::svg::{Canvas, LINE_HEIGHT, point};
use super::{TooLarge, at_most, label};
use crate::grammar::{Nonterminal, Symbol};
use crate::syntax::{GrammarFile, Operator};

const MAX_SYMBOLS: usize = 10_000;
/// An expression that is nested more deeply is one box with its text. This bounds the recursion, the crate's too.
const MAX_DEPTH: usize = 12;
/// A longer alternative goes on in a new row.
const MAX_ROW_WIDTH: i64 = 720;
const RULE_GAP: f64 = 22.0;

type Track = Box<dyn Node>;

pub(super) fn svg(file: &GrammarFile, heads: &[Nonterminal]) -> Result<String, TooLarge> {
    let (mut canvas, mut top) = (Canvas::default(), 0.0);
    let mut builder = Builder { file, symbols: 0 };
    for &head in heads {
        let name = label::symbol(file, head.into());
        let half = point(label::width(&name), LINE_HEIGHT) * 0.5;
        canvas.cover(point(0.0, top) + half, half);
        canvas.group("head", false, Some(head.index()), |canvas| canvas.anchored_text(point(0.0, top + half.y), &name));
        top += LINE_HEIGHT + 6.0;

        let bodies: Vec<&[Symbol]> = file.grammar().rule(head).iter().map(|&one| file.grammar().body(one)).collect();
        let mut parts: Vec<Track> = vec![Box::new(SimpleStart)];
        // With no alternative, no track leads to an end.
        if !bodies.is_empty() {
            parts.extend([builder.choice(&bodies, 0)?, Box::new(SimpleEnd)]);
        }
        let track = Sequence::new(parts);
        let geometry = track.compute_geometry();
        let mut markup = String::new();
        // Writing to a string cannot fail.
        let _ = track.render_with_geometry(&mut Renderer::new(&mut markup), 0, top as i64, HDir::LTR, &geometry);
        canvas.markup(markup.trim_end());
        let half = point(geometry.width as f64, geometry.height as f64) * 0.5;
        canvas.cover(point(0.0, top) + half, half);
        top += 2.0 * half.y + RULE_GAP;
    }
    Ok(canvas.finish("Railroad diagrams of the rules"))
}

struct Builder<'a> {
    file: &'a GrammarFile,
    /// How many have been drawn, counting one more for each alternative.
    symbols: usize,
}

impl<'a> Builder<'a> {
    fn choice(&mut self, bodies: &[&[Symbol]], depth: usize) -> Result<Track, TooLarge> {
        let mut tracks = bodies.iter().map(|body| self.sequence(body, depth)).collect::<Result<Vec<_>, _>>()?;
        Ok(if tracks.len() == 1 { tracks.remove(0) } else { Box::new(Choice::new(tracks)) })
    }

    fn sequence(&mut self, mut body: &[Symbol], depth: usize) -> Result<Track, TooLarge> {
        self.symbols += body.len() + 1;
        at_most(MAX_SYMBOLS, "symbols", self.symbols)?;
        let mut tracks = Vec::new();
        while let Some((&last, before)) = body.split_last() {
            body = before;
            let expression = if depth < MAX_DEPTH { self.expression(last) } else { None };
            let Some((operator, bodies)) = expression else {
                tracks.push(self.station(last));
                continue;
            };
            // `x x*` and `x (',' x)*` are one `x` with a way back.
            let looped = match (operator, &bodies[..]) {
                (Operator::Repetition, [only]) => (0..only.len().min(2))
                    .map(|length| only.split_at(length))
                    .find_map(|(separator, item)| Some((before.strip_suffix(item)?, item, separator))),
                _ => None,
            };
            tracks.push(match (looped, operator) {
                (Some((rest, item, separator)), _) => {
                    body = rest;
                    Box::new(Repeat::new(self.sequence(item, depth + 1)?, self.sequence(separator, depth + 1)?))
                }
                (None, Operator::Group | Operator::Characters | Operator::Exception) => {
                    self.choice(&bodies, depth + 1)?
                }
                _ if bodies.is_empty() => Box::new(Empty),
                (None, Operator::Optional) => Box::new(Optional::new(self.choice(&bodies, depth + 1)?)),
                (None, Operator::Repetition) => {
                    Box::new(Optional::new(Repeat::new(self.choice(&bodies, depth + 1)?, Empty)))
                }
            });
        }
        tracks.reverse();
        Ok(in_rows(tracks))
    }

    /// A helper's operator, and the alternatives that it applies to.
    fn expression(&self, symbol: Symbol) -> Option<(Operator, Vec<&'a [Symbol]>)> {
        let (helper, grammar) = (symbol.nonterminal()?, self.file.grammar());
        let operator = self.file.expression(helper)?.operator;
        if matches!(operator, Operator::Characters | Operator::Exception) {
            return None;
        }
        let bodies = grammar.rule(helper).iter().map(|&one| grammar.body(one));
        let operands = bodies.map(|body| body.strip_suffix(&[symbol]).unwrap_or(body));
        Some((operator, operands.filter(|body| operator == Operator::Group || !body.is_empty()).collect()))
    }

    fn station(&self, symbol: Symbol) -> Track {
        let name = label::symbol(self.file, symbol);
        let is_text = |&head: &Nonterminal| {
            self.file.expression(head).is_some_and(|found| found.operator == Operator::Characters)
        };
        let Some(head) = symbol.nonterminal().filter(|head| !is_text(head)) else {
            return Box::new(railroad::Terminal::new(name));
        };
        let mut station = railroad::NonTerminal::new(name);
        station.attr("data-index".into()).or_insert(head.index().to_string());
        Box::new(station)
    }
}

fn in_rows(tracks: Vec<Track>) -> Track {
    let mut rows: Vec<Sequence<Track>> = Vec::new();
    let mut room = 0;
    for track in tracks {
        let width = track.compute_geometry().width + 10;
        match rows.last_mut() {
            Some(row) if width <= room => drop(row.push(track)),
            _ => {
                rows.push(Sequence::new(vec![track]));
                room = MAX_ROW_WIDTH;
            }
        }
        room -= width;
    }
    match rows.len() {
        0 => Box::new(Empty),
        1 => Box::new(rows.remove(0)),
        _ => Box::new(Stack::new(rows)),
    }
}
