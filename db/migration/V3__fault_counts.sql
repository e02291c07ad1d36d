-- The rounds lost to faults, kept as a sum so that the metrics need not read every match.
alter table tournament add column faults bigint default 0 not null;

update tournament set faults = (
  select coalesce(sum(first_faults + second_faults), 0) from match_result where tournament_id = tournament.id
);
