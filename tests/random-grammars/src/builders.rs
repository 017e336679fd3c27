//! For the types of a grammar, code that builds them at random and takes them apart again.

use std::fmt::Write;

use derivant_automata_core::parser::{Atom, Grammar};

use crate::random::{Holder, fields, letter};

/// Implementations of the tests' `Built`.
pub fn of(grammar: &Grammar) -> String {
    let mut code = String::new();
    for (index, rule) in grammar.rules.iter().enumerate() {
        let (mut makers, mut shapes) = (String::new(), String::new());
        for (variant, alternative) in rule.alternatives.iter().enumerate() {
            let fields = fields(&alternative.items, Holder::One);
            let hint = |&(atom, _): &(Atom, Holder)| atom.token().map_or(' ', letter);
            let values: String =
                fields.iter().map(|it| format!("Built::random(dice, {:?})?,", hint(it))).collect();
            write!(makers, "{variant} => Self::V{variant}({values}),").unwrap();
            let names: String = (0..fields.len()).map(|it| format!("f{it},")).collect();
            let parts: String = (0..fields.len()).map(|it| format!("f{it}.shapes(),")).collect();
            write!(
                shapes,
                "Self::V{variant}({names}) => Shape::Node({index}, {variant}, vec![{parts}]),"
            )
            .unwrap();
        }
        let count = rule.alternatives.len();
        write!(
            code,
            "impl Built for R{index} {{
                fn random(dice: &mut Dice, _: char) -> Option<Self> {{
                    Some(match dice.variant({count})? {{ {makers} _ => return None }})
                }}
                fn shapes(&self) -> Vec<Shape> {{
                    vec![match self {{ {shapes} #[allow(unreachable_patterns)] _ => Shape::Text(String::new()) }}]
                }}
            }}"
        )
        .unwrap();
    }
    code
}
