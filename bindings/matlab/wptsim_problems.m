function problems = wptsim_problems(file)
%WPTSIM_PROBLEMS  The problem of each realization in a result, as a row of structs.
%   for problem = wptsim_problems('power.h5')
%       disp(norm(problem.channels))
%   end
%
%   The fields are those of `wptsim problems`, among them:
%
%   channels     receivers x antennas, as WPTSIM_SOLVE takes them. Under imperfect knowledge, the estimates
%   channel_mean, channel_variance   of each true entry given the estimates, where the scene knows them
%   power_w      the limit on each slot's power
%   harvester    its model and parameters
%   point        the grid point's settings, such as point.power_dbm
%   realization  the draw's number, from 0

lines = strsplit(strtrim(wptsim('problems', '--', file)), newline);
problems = cellfun(@decode_problem, lines, 'UniformOutput', false);

% Cases may differ in their fields. One that a problem lacks is [].
names = cellfun(@fieldnames, problems, 'UniformOutput', false);
all_names = unique(vertcat(names{:}));
for i = find(cellfun(@numel, names) < numel(all_names))
    for name = setdiff(all_names, names{i})'
        problems{i}.(name{1}) = [];
    end
end
problems = [problems{:}];
end
