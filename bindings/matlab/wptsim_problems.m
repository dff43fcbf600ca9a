function problems = wptsim_problems(file)
%WPTSIM_PROBLEMS  The problem of each realization in a result, as a row of structs.
%   for problem = wptsim_problems('power.h5')
%       disp(norm(problem.channels))
%   end
%
%   The fields are those of `wptsim problems`, among them:
%
%   channels     receivers x antennas, as WPTSIM_SOLVE takes them. Under imperfect knowledge, the estimates
%   power_w      the limit on each slot's power
%   harvester    its model and parameters
%   point        the grid point's settings, such as point.power_dbm
%   realization  the draw's number, from 0

lines = strsplit(strtrim(wptsim('problems', '--', file)), newline);
problems = cellfun(@decode, lines, 'UniformOutput', false);
problems = [problems{:}];
end

function problem = decode(line)
problem = jsondecode(line);
problem.channels = complex(problem.channels.re, problem.channels.im);
for key = fieldnames(problem.point)'
    if ischar(problem.point.(key{1})) % infinite
        problem.point.(key{1}) = str2double(problem.point.(key{1}));
    end
end
end
