//! Syntax trees. Sums and products are flat lists, so depth follows the brackets, not the length.

use std::sync::Arc;

use num_bigint::BigInt;

use super::{Error, Name, Span, Terms};

#[derive(Debug)]
pub enum Statement {
    Expression(Expr),
    Assignment {
        declared: Declared,
        name: Word,
        value: Expr,
    },
    /// `time …`
    Timed(Box<Statement>),
    /// `try …`
    Tried(Box<Statement>),
    /// What follows a `try` and could not be read.
    Unreadable(Error),
    Definition(Definition),
    Loop(Loop),
}

/// `p(n) = y^n - 1`
#[derive(Debug)]
pub struct Definition {
    pub name: Word,
    pub parameters: Vec<Word>,
    pub body: Expr,
}

/// `for n in L`
#[derive(Debug)]
pub struct Binder {
    pub variable: Word,
    pub source: Expr,
}

/// `for n in L do … end`
#[derive(Debug)]
pub struct Loop {
    pub binder: Binder,
    pub body: Vec<Statement>,
}

/// `if c then … else … end`
#[derive(Debug)]
pub struct Conditional {
    pub condition: Expr,
    pub then: Vec<Statement>,
    pub otherwise: Vec<Statement>,
}

/// `[e for n in L if c]`
#[derive(Debug)]
pub struct Comprehension {
    pub item: Expr,
    pub steps: Vec<Step>,
}

#[derive(Debug)]
pub enum Step {
    For(Binder),
    If(Expr),
}

/// The word before the name in an assignment.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Declared {
    Anything,
    Polynomial,
    Field,
    Ideal,
}

#[derive(Clone, Debug)]
pub struct Word {
    pub name: Name,
    pub span: Span,
}

#[derive(Debug)]
pub struct Expr {
    pub node: Node,
    pub span: Span,
}

#[derive(Debug)]
pub enum Node {
    Integer(BigInt),
    Name(Name),
    Quoted(String),
    Sum(Vec<Operand>),
    /// Many plain terms. It only ever stands as an added term of a sum.
    Terms(Arc<Terms>),
    Product(Vec<Operand>),
    /// Base and exponent.
    Power(Box<[Expr; 2]>),
    Relation(Relation, Box<[Expr; 2]>),
    /// `[a, b]`
    List(Vec<Expr>),
    /// `<f, g>`, or `(f, g)` with at least two entries.
    Ideal(Vec<Expr>),
    /// `F[1]`, or the ring `K[x, y]`.
    Index(Box<Expr>, Vec<Expr>),
    /// `q(r)`, `GF(7)`
    Apply(Box<Expr>, Vec<Expr>),
    Call(Box<Call>),
    Placed(Box<Placed>),
    /// `1..n`
    Range(Box<[Expr; 2]>),
    /// `n mod 4`
    Residue(Box<[Expr; 2]>),
    Logic(Connective, Vec<Expr>),
    Conditional(Box<Conditional>),
    Comprehension(Box<Comprehension>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Connective {
    And,
    Or,
}

/// A term of a sum or a factor of a product.
#[derive(Debug)]
pub struct Operand {
    /// Subtracted, or divided by.
    pub inverse: bool,
    pub expr: Expr,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Relation {
    Equal,
    Unequal,
    Less,
    AtMost,
    Greater,
    AtLeast,
    In,
    /// `a^2 = 2` among generators, `y = 3` among arguments.
    Equation,
}

/// `value in K[x, y] order lex`
#[derive(Debug)]
pub struct Placed {
    pub value: Expr,
    pub ring: Option<Expr>,
    pub order: Option<Word>,
}

/// A command with its arguments and clauses.
#[derive(Debug)]
pub struct Call {
    pub name: &'static str,
    pub span: Span,
    pub word: Option<Word>,
    pub args: Vec<Expr>,
    pub clauses: Vec<Clause>,
}

#[derive(Debug)]
pub struct Clause {
    pub keyword: &'static str,
    pub span: Span,
    pub word: Option<Word>,
    pub args: Vec<Expr>,
}

impl Statement {
    /// Without any `time` or `try` before it.
    pub fn bare(&self) -> &Statement {
        match self {
            Statement::Timed(inner) | Statement::Tried(inner) => inner.bare(),
            other => other,
        }
    }
}

impl Call {
    pub fn clause(&self, keyword: &str) -> Option<&Clause> {
        self.clauses.iter().find(|clause| clause.keyword == keyword)
    }

    /// The `f` of `mod f`.
    pub fn clause_value(&self, keyword: &str) -> Option<&Expr> {
        self.clause(keyword)?.args.first()
    }

    /// The `lex` of `order lex`.
    pub fn clause_word(&self, keyword: &str) -> Option<&Word> {
        self.clause(keyword)?.word.as_ref()
    }
}

impl Expr {
    pub fn name(&self) -> Option<&Name> {
        match &self.node {
            Node::Name(name) => Some(name),
            _ => None,
        }
    }
}
