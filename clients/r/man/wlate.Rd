\name{wlate}
\alias{wlate}
\alias{tidy}
\alias{glance}
\alias{tidy.wlate}
\alias{glance.wlate}
\alias{print.wlate}
\alias{summary.wlate}
\alias{print.summary.wlate}
\title{Estimate a regression discontinuity design with covariates}
\description{
Runs \code{wlate estimate} on a data frame. Its warnings become R warnings of the classes
\code{wlate_warning} and \code{wlate_<code>}, and its errors R errors of the class \code{wlate_error}.
}
\usage{
wlate(data, outcome, score, treatment = NULL, cutoff = NULL, cells = NULL,
      controls = NULL, weights = NULL, cluster = NULL, ...,
      command = Sys.getenv("WLATE", "wlate"))

\method{tidy}{wlate}(x, component = c("estimates", "cells", "policies", "tests"), ...)

\method{glance}{wlate}(x, ...)
}
\arguments{
\item{data}{A data frame.}
\item{outcome, score, treatment, weights, cluster}{Names of columns. Without a treatment, the design is sharp.}
\item{cutoff}{A number, a date, or the name of a column. The default is 0.}
\item{cells, controls}{Names of columns. Factors and character columns are categorical controls.}
\item{...}{Any other option of \code{wlate estimate}, with underscores for hyphens, such as \code{bias_bandwidth = 8}.
  A table of cells, such as \code{policy}, may be a data frame.}
\item{command}{The wlate program.}
\item{x}{A result of \code{wlate}.}
\item{component}{Which table to give.}
}
\value{
\code{wlate} gives the command's JSON result as a list of class \code{wlate}. \code{tidy} and \code{glance} give data frames.
The statistic, the p-value and the interval are the robust ones, centred on \code{estimate.bc}.
}
\examples{
\dontrun{
fit <- wlate(students, "earnings", "test_score", treatment = "enrolled", cutoff = 60, cells = "income")
summary(fit)
tidy(fit, "cells")
}
}
