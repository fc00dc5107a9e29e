name: job-janitor
