//! A tree's height, measured along its derivation as a generated parser measures it.

use super::{Action, Directive, FlatGrammar};

impl FlatGrammar {
    /// How many of a [run](super::Machine::run)'s `actions` are taken before the tree is higher than
    /// `max_depth`. `None` if it never is.
    pub fn passes_depth(&self, actions: &[Action], max_depth: usize) -> Option<usize> {
        // For each open node, the height of its highest child so far.
        let mut open: Vec<usize> = Vec::new();
        let mut last_built = 0;
        let mut waiting: Vec<Directive> = Vec::new();
        for (step, &action) in actions.iter().enumerate() {
            waiting.pop();
            if let Action::Expand(production) = action {
                waiting.extend(self.directives(production).iter().rev());
            }
            while let Some(directive) = waiting.pop_if(|directive| directive.symbol().is_none()) {
                if let Directive::Build(_) = directive {
                    last_built = 1 + open.pop().unwrap_or(0);
                    open.last_mut().into_iter().for_each(|it| *it = last_built.max(*it));
                } else if directive == Directive::Reopen {
                    open.push(last_built);
                    if open.len() + last_built > max_depth {
                        return Some(step + 1);
                    }
                }
            }
            if let Some(Directive::Call(..)) = waiting.last() {
                open.push(0);
                if open.len() > max_depth {
                    return Some(step + 1);
                }
            }
        }
        None
    }
}
