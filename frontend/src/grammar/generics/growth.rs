//! Finds a type that needs itself with ever larger arguments, as `Nest<T>` does `Nest<Box<T>>`.
//!
//! A parameter *flows* into each parameter whose argument holds it. The instances are endless
//! exactly if a flow that adds something around the parameter lies on a cycle of flows.

use std::collections::HashSet;

use syn::ext::IdentExt;

use super::term::{Head, Term};
use crate::grammar::rule_type::RuleType;
use crate::{Diagnostic, Place};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Parameter {
    declaration: usize,
    index: usize,
}

struct Flow {
    from: Parameter,
    to: Parameter,
    grows: bool,
    /// Of the type that is given the argument.
    place: Place,
}

/// `terms` are those written in the `declared` types, each with the index of its user.
pub fn check<'a>(
    declared: &[RuleType],
    terms: impl Iterator<Item = (usize, &'a Term)>,
) -> Result<(), Diagnostic> {
    let mut flows = Vec::new();
    for (user, term) in terms {
        add_flows(user, term, &mut flows);
    }
    let Some(flow) = flows.iter().find(|flow| flow.grows && leads(&flows, flow.to, flow.from))
    else {
        return Ok(());
    };
    let user = &declared[flow.from.declaration];
    let (name, parameter) = (user.name.unraw(), user.parameters[flow.from.index].unraw());
    Err(Diagnostic::new(flow.place, format!("the arguments of `{name}` grow without end"))
        .note(format!("through this type, each `{name}` needs another with a larger `{parameter}`, and each is a rule of its own"))
        .help(format!("pass `{parameter}` on as it is, or name a type that does not hold it")))
}

/// Returns the parameters of `user` that `term` holds.
fn add_flows(user: usize, term: &Term, flows: &mut Vec<Flow>) -> Vec<Parameter> {
    let (declaration, arguments) = match &term.head {
        &Head::Parameter(index) => return vec![Parameter { declaration: user, index }],
        Head::Declared(declaration, arguments) => (*declaration, arguments),
    };
    let mut held = Vec::new();
    for (index, argument) in arguments.iter().enumerate() {
        let grows = !argument.wrappers.is_empty() || matches!(argument.head, Head::Declared(..));
        for from in add_flows(user, argument, flows) {
            flows.push(Flow {
                from,
                to: Parameter { declaration, index },
                grows,
                place: term.place,
            });
            if !held.contains(&from) {
                held.push(from);
            }
        }
    }
    held
}

fn leads(flows: &[Flow], start: Parameter, goal: Parameter) -> bool {
    let mut seen = HashSet::from([start]);
    let mut waiting = vec![start];
    while let Some(parameter) = waiting.pop() {
        for flow in flows.iter().filter(|flow| flow.from == parameter) {
            if seen.insert(flow.to) {
                waiting.push(flow.to);
            }
        }
    }
    seen.contains(&goal)
}
