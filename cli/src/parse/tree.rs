//! A syntax tree as the list of its lines, so that no depth takes any stack.

use derivant_automata_core::grammar::{Bnf, Terminal};
use derivant_automata_core::parser::{Action, AltId, RuleTypeId, Tree};
use serde_json::json;

use super::Tokens;
use crate::console::{Console, FAINT, HEADING, printable};
use crate::scan::Tokenizer;
use crate::subject::{Subject, only_text};

/// Deeper lines are indented no further, or the output would grow as the square of the depth.
pub const DEEPEST_INDENT: usize = 60;

/// Parents come before their children.
pub struct Outline(Vec<Line>);

#[derive(Clone, Copy)]
struct Line {
    depth: usize,
    is_last_child: bool,
    content: Content,
}

#[derive(Clone, Copy)]
enum Content {
    Node(AltId),
    /// By its index in the input, and what it is taken as.
    Token(usize, Terminal),
}

impl Outline {
    /// `taken_as` has a terminal for each token.
    pub fn of_tree(tree: &Tree, taken_as: &[Terminal]) -> Self {
        let mut lines = Vec::new();
        let mut waiting = vec![(0, true, Ok(tree.root()))];
        while let Some((depth, is_last_child, next)) = waiting.pop() {
            let content = next.map_or_else(
                |at: usize| Content::Token(at, taken_as[at]),
                |id| Content::Node(tree.node(id).alternative),
            );
            lines.push(Line { depth, is_last_child, content });
            let Ok(node) = next.map(|id| tree.node(id)) else { continue };
            let (mut children, mut position) = (Vec::new(), node.tokens.start);
            for &child in &node.children {
                children
                    .extend((position..tree.node(child).tokens.start).map(Err).chain([Ok(child)]));
                position = tree.node(child).tokens.end;
            }
            children.extend((position..node.tokens.end).map(Err));
            waiting.extend(
                children.into_iter().rev().enumerate().map(|(at, it)| (depth + 1, at == 0, it)),
            );
        }
        Self(lines)
    }

    /// `actions` are a leftmost derivation, and then match the end of input.
    pub fn of_derivation(bnf: &Bnf, actions: &[Action]) -> Self {
        let (mut lines, mut position) = (Vec::new(), 0);
        let mut waiting = vec![(0, true)];
        for &action in actions {
            let Some((depth, is_last_child)) = waiting.pop() else { break };
            let content = match action {
                Action::Match(token) => {
                    position += 1;
                    Content::Token(position - 1, token)
                }
                Action::Expand(id) => {
                    let production = bnf.production(id);
                    waiting.extend((0..production.right.len()).map(|at| (depth + 1, at == 0)));
                    let index = bnf.productions_of(production.left).partition_point(|&it| it < id);
                    Content::Node(AltId { rule: RuleTypeId::new(production.left.index()), index })
                }
            };
            lines.push(Line { depth, is_last_child, content });
        }
        Self(lines)
    }

    /// Each line, with the depth of the next.
    fn lines(&self) -> impl Iterator<Item = (Line, usize)> {
        self.0.iter().copied().zip(self.0.iter().skip(1).map(|line| line.depth).chain([0]))
    }

    pub fn print(&self, tokens: &Tokens, console: &mut Console) {
        let mut guides: Vec<&str> = Vec::new();
        for (Line { depth, is_last_child, content }, next_depth) in self.lines() {
            if console.is_closed() {
                return;
            }
            guides.truncate(depth.saturating_sub(1));
            let mut indent = match depth > DEEPEST_INDENT {
                true => format!("(depth {depth}) {}", guides[depth - DEEPEST_INDENT..].concat()),
                false => guides.concat(),
            };
            if depth > 0 {
                indent += if is_last_child { "└─ " } else { "├─ " };
                guides.push(if is_last_child { "   " } else { "│  " });
            }
            let label = match content {
                Content::Token(position, token) => token_label(tokens, position, token, console),
                Content::Node(id) => {
                    let empty = if next_depth > depth { "" } else { " ε" };
                    console.paint(HEADING, tokens.subject.node_name(id)) + empty
                }
            };
            console.line(format_args!("{}{label}", console.paint(FAINT, indent)));
        }
    }

    pub fn print_json(&self, tokens: &Tokens, console: &mut Console) {
        for (Line { depth, is_last_child, content }, next_depth) in self.lines() {
            match content {
                Content::Token(position, token) => {
                    let tokenizer = Tokenizer::of(tokens.subject);
                    let mut leaf = json!({ "token": tokenizer.name(token) });
                    if tokens.kinds[position] != token {
                        leaf["soft_keyword"] = json!(tokenizer.name(tokens.kinds[position]));
                    }
                    console.print(tokens.text.to_json(&tokens.span(position), leaf));
                }
                Content::Node(id) => {
                    let subject = tokens.subject;
                    let (rule, variant) =
                        (json!(subject.rule_name(id.rule)), json!(subject.variant_name(id)));
                    console.print(format_args!(
                        "{{\"rule\":{rule},\"alternative\":{variant},\"children\":["
                    ));
                    if next_depth > depth {
                        continue;
                    }
                    console.print("]}");
                }
            }
            console.print("]}".repeat(if is_last_child { depth - next_depth } else { 0 }));
            console.print(if next_depth > 0 { "," } else { "" });
        }
    }
}

fn token_label(tokens: &Tokens, position: usize, token: Terminal, console: &Console) -> String {
    let span = tokens.span(position);
    let text = printable(tokens.text.text(&span));
    let Subject::Rust(linked, _) = tokens.subject else { return text };
    let token = &linked.model.vocabulary.tokens[token.index()];
    let place = console.paint(FAINT, tokens.text.position(span.start));
    match only_text(token) {
        Some(_) => format!("`{text}`  {place}"),
        None => format!("{} `{text}`  {place}", token.variant),
    }
}
